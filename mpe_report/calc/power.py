"""From power as a laboratory states it to conducted power, numeric gain and EIRP."""

from dataclasses import dataclass
from functools import cached_property

from mpe_report.calc.references import KDB_412172, KDB_662911, OET_65
from mpe_report.equations import (
    Given,
    Literal,
    Named,
    Step,
    Term,
    greatest,
    log10,
    sqrt,
    step,
    total,
)
from mpe_report.profile.quantities import FieldStrength, Value
from mpe_report.profile.radio import Mode
from mpe_report.units import DIPOLE_GAIN_DB, at_most

DIPOLE = Literal(10) ** (Literal(DIPOLE_GAIN_DB) / 10)
"""EIRP over ERP."""

_RADIATED = KDB_412172.cite()
_LINEAR_UNIT = {"dBm": "mW", "dBW": "W"}


@dataclass(frozen=True)
class Output:
    """A mode's output at the top of its tune-up tolerance, before any duty."""

    power: Named
    gain: Named
    eirp: Named
    method: str
    """How the EIRP was found, as a phrase."""
    tune_up_power: Named
    """The conducted maximum that the profile declares; `power` is higher if the reading is."""
    conflict: float = 1.0
    """Where power, gain and a radiated figure are all stated: the radiated over the product."""

    @cached_property
    def erp(self) -> Step:
        """The radiated power against a half-wave dipole."""
        return step("ERP", self.eirp / DIPOLE, "mW", "ERP", _RADIATED)

    @cached_property
    def eirp_dbm(self) -> Step:
        """The EIRP in dBm."""
        level = 10 * log10(self.eirp.number_in("mW"))
        return step("EIRP_dBm", level.with_unit("dBm"), "dBm", "EIRP in dBm")

    @cached_property
    def gain_dbi(self) -> Step:
        """The gain in dBi."""
        return step("G_dBi", (10 * log10(self.gain)).with_unit("dBi"), "dBi", "Gain in dBi")


def given(symbol: str, value: Value, title: str, origin: str = "") -> Given:
    """A value of the profile as the input of a formula."""
    return Given(symbol, value.number, value.unit, title, origin)


def _decibels(symbol: str, value: Value, title: str) -> Term:
    return given(symbol, value, title).number_in(value.unit)


def _tuned_up(linear: Term, tolerance: Value | None) -> Term:
    if not tolerance:
        return linear
    if tolerance.logarithmic:
        return linear * 10 ** (_decibels("Δ", tolerance, "Tune-up tolerance") / 10)
    return linear * (1 + given("Δ", tolerance, "Tune-up tolerance"))


def linear_power(symbol: str, level: Value, title: str, tolerance: Value | None = None) -> Named:
    """A stated power in linear units, raised by its tolerance."""
    heading = f"{title}, with tune-up" if tolerance else title
    base = symbol.partition("_")[0]
    stated = f"{symbol},{level.unit}" if "_" in symbol else f"{base}_{level.unit}"
    if not level.logarithmic:
        if not tolerance:
            return given(symbol, level, title)
        nominal = given(f"{base}_nom", level, title)
        return step(symbol, _tuned_up(nominal, tolerance), "mW", heading)
    exponent = _decibels(stated, level, title)
    if tolerance and tolerance.logarithmic:
        exponent, tolerance = exponent + _decibels("Δ", tolerance, "Tune-up tolerance"), None
    linear = (10 ** (exponent / 10)).with_unit(_LINEAR_UNIT[level.unit])
    return step(symbol, _tuned_up(linear, tolerance), "mW", heading)


def _numeric_gain(index: str, gain: Value, chain: str = "") -> Named:
    symbol, title = f"G_{index}" if index else "G", f"Numeric gain{chain}"
    if not gain.logarithmic:
        return given(symbol, gain, title)
    level = _decibels(f"G_{index}{',' if index else ''}{gain.unit}", gain, f"Antenna gain{chain}")
    over_isotropic = level + DIPOLE_GAIN_DB if gain.unit == "dBd" else level
    return step(symbol, 10 ** (over_isotropic / 10), "", title, OET_65.cite())


def directional_gain(gains: tuple[Value, ...], correlated: bool) -> Named:
    """The numeric gain of one antenna, or of several MIMO chains together."""
    if len(gains) == 1:
        return _numeric_gain("", gains[0])
    chains = [_numeric_gain(str(n), g, f", chain {n}") for n, g in enumerate(gains, 1)]
    count = Given("N_ant", len(chains), "", "Number of chains")
    summed = total([sqrt(chain) for chain in chains]) ** 2 if correlated else total(chains)
    title = f"Directional gain, {'correlated' if correlated else 'uncorrelated'} chains"
    return step("G", summed / count, "", title, KDB_662911.cite())


def _eirp_from_field(symbol: str, reading: FieldStrength, tolerance: Value | None) -> Step:
    level, title = reading.level, "Measured field strength"
    field: Term = given("E_m", level, title)
    if level.logarithmic:
        linear = (10 ** (_decibels("E_dB", level, title) / 20)).with_unit("µV/m")
        field = step("E_m", linear, "V/m", title)
    eirp = (field * given("d_m", reading.distance, "Measuring distance")) ** 2 / Literal(30, "Ω")
    return step(symbol, _tuned_up(eirp, tolerance), "mW", "EIRP from the field", _RADIATED)


def _radiated(mode: Mode, symbol: str) -> tuple[Named, str] | None:
    if mode.eirp:
        return linear_power(symbol, mode.eirp.level, "Stated EIRP", mode.tune_up), "the stated EIRP"
    if mode.erp:
        erp = linear_power("ERP_0", mode.erp.level, "Stated ERP", mode.tune_up)
        return step(symbol, erp * DIPOLE, "mW", "EIRP from ERP", _RADIATED), "the stated ERP"
    if mode.field_strength:
        method = f"the field strength at {mode.field_strength.distance}"
        return _eirp_from_field(symbol, mode.field_strength, mode.tune_up), method
    return None


def _declared_output(mode: Mode, power_symbol: str, eirp_symbol: str) -> Output:
    loss = None
    if mode.loss and mode.loss.number:
        loss = step("L", 10 ** (_decibels("L_dB", mode.loss, "Cable loss") / 10), "", "Cable loss")
    gain = directional_gain(mode.gain, mode.correlated) if mode.gain else None
    radiated = _radiated(mode, "EIRP_0" if mode.power and gain else eirp_symbol)
    if not mode.power:
        assert radiated, "the loader refuses a mode with no power"
        eirp, method = radiated
        gain = gain or Given("G", 1, "", "Numeric gain, assumed")
        fed = (eirp * loss if loss else eirp) / gain
        power: Named = step(power_symbol, fed, "mW", "Conducted power", _RADIATED)
        return Output(power, gain, eirp, method, power)
    power = linear_power(power_symbol, mode.power.level, "Conducted power", mode.tune_up)
    if not gain:
        assert radiated, "the loader refuses power with no gain"
        eirp, method = radiated
        gain = step("G", (eirp * loss if loss else eirp) / power, "", "Numeric gain", _RADIATED)
        return Output(power, gain, eirp, method, power)
    product = power * gain / loss if loss else power * gain
    method = "conducted power and antenna gain"
    if not radiated:
        return Output(
            power, gain, step(eirp_symbol, product, "mW", "EIRP", _RADIATED), method, power
        )
    eirp = step(eirp_symbol, greatest(radiated[0], product), "mW", "EIRP, the greater", _RADIATED)
    method = f"{method}, or {radiated[1]} if that is greater"
    return Output(power, gain, eirp, method, power, (radiated[0] / product).to())


def output_of(mode: Mode) -> Output:
    """The mode's output. A reading above the tune-up maximum takes its place."""
    declared = _declared_output(mode, "P", "EIRP")
    if not mode.measured or at_most(mode.measured.linear, declared.power.to("mW")):
        return declared
    declared = _declared_output(mode, "P_decl", "EIRP_decl")
    power = linear_power("P", mode.measured, "Measured power, above tune-up")
    eirp = step("EIRP", declared.eirp * power / declared.power, "mW", "EIRP at the measured power")
    return Output(power, declared.gain, eirp, declared.method, declared.power, declared.conflict)
