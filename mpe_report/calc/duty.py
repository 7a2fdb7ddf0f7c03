"""Time averaging: the share of a rule's window for which a mode is on the air."""

from dataclasses import dataclass

from mpe_report.calc.power import given
from mpe_report.calc.references import OET_65
from mpe_report.equations import Given, Named, Rounding, Step, floor, least, step
from mpe_report.profile.radio import Schedule

TIME_AVERAGING = OET_65.cite("eq. 2")


@dataclass(frozen=True)
class Averaging:
    """A duty in one averaging window. `duty` is None for continuous transmission."""

    window: Step
    duty: Named | None = None
    time_on_air: Step | None = None
    """Only a schedule has one."""

    @property
    def share(self) -> float:
        """The duty as a fraction of 1."""
        return self.duty.to() if self.duty else 1.0

    def average(self, symbol: str, power: Named, title: str) -> Named:
        """A power averaged over the window."""
        if not self.duty:
            return power
        return step(f"{symbol}_avg", power * self.duty, "mW", f"Average {title}", TIME_AVERAGING)


def time_on_air(schedule: Schedule, window: Step) -> Step:
    """The time on air in the worst placement of the window: the one that opens on a burst."""
    burst = given("t_b", schedule.burst, "Length of one burst")
    on: Named = burst
    if schedule.count > 1:
        count = Given("n", schedule.count, "", "Bursts in one period")
        on = step("t_p", count * burst, "s", "Time on air in one period")
    if schedule.gap:
        period: Named = step("T", on + given("t_gap", schedule.gap, "Pause"), "s", "Period")
    else:
        assert schedule.every, "a schedule has a gap or a period"
        period = given("T", schedule.every, "Period, start to start")
    periods = step("N", floor(window / period), "", "Whole periods in the window")
    repeated = periods * on + least(window - periods * period, on)
    title = "Time on air in the worst window"
    if not schedule.at_most:
        return step("t_exp", repeated, "s", title, TIME_AVERAGING)
    endless = step("t_rep", repeated, "s", "Time on air if the bursts never stopped")
    most = Given("n_max", schedule.at_most, "", "Most bursts in a window")
    return step("t_exp", least(endless, most * burst), "s", title, TIME_AVERAGING)


def averaging_of(duty: float | Schedule, window: Step) -> Averaging:
    """A stated duty in a window."""
    if isinstance(duty, Schedule):
        on_air = time_on_air(duty, window)
        return Averaging(window, step("D", on_air / window, "", "Duty", also_in="%"), on_air)
    return Averaging(window, Given("D", duty, "", "Duty") if duty < 1 else None)


def allowed_density(limit: Step, averaging: Averaging) -> Step | None:
    """The density allowed while on the air, from S_exp · t_exp = S_lim · t_avg."""
    if not averaging.duty:
        return None
    on_air = averaging.time_on_air
    allowed = limit * averaging.window / on_air if on_air else limit / averaging.duty
    title = "Density allowed while on the air"
    return step("S_exp", allowed, limit.unit, title, TIME_AVERAGING, Rounding.DOWN)
