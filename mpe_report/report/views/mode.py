"""The working of one mode under one evaluation, stage by stage."""

from dataclasses import dataclass, replace

from mpe_report.assessment.modes import ModeResult
from mpe_report.calc.duty import TIME_AVERAGING
from mpe_report.calc.field import PLANE_WAVE, FarField, plane_wave_density
from mpe_report.calc.source import Source
from mpe_report.equations import Citation, Step, Term
from mpe_report.profile.models import Reflection
from mpe_report.report import conclusions, numbers
from mpe_report.report.phrases import distance_of
from mpe_report.report.tables.inputs import terms_table, terms_under
from mpe_report.report.tables.model import Table
from mpe_report.report.views.source import SourceView
from mpe_report.report.working import Entry, Equations
from mpe_report.rules.exemptions import Exemption
from mpe_report.units import at_most, below

Relation = tuple[Term, Term, str, Citation | None]

_SCHEDULE_ORDER = (
    "t_b",
    "n",
    "t_p",
    "t_gap",
    "T",
    "f_avg",
    "t_avg",
    "N",
    "t_rep",
    "n_max",
    "t_exp",
)


def _in_inches_too(distance: Step | None) -> Step | None:
    return replace(distance, also_in="in") if distance else None


@dataclass(frozen=True)
class ModeView:
    """Each stage gives its equations, and some a sentence to go with them."""

    result: ModeResult

    @property
    def source(self) -> Source:
        """The owner of the equations."""
        return self.result.source

    def pending_output(self, equations: Equations) -> list[Entry]:
        """The steps to the EIRP that no earlier evaluation has printed."""
        return [
            step
            for step in SourceView(self.source).output
            if equations.is_pending(self.source, step)
        ]

    @property
    def limit(self) -> list[Entry]:
        """The limit at the band's worst frequency."""
        return [self.result.limit.density] if self.result.limit else []

    @property
    def limit_sentence(self) -> str:
        """Where in the band the limit is taken."""
        limit, band = self.result.limit, self.source.mode.frequency
        stated = numbers.stated(band)
        if not limit:
            return f"The table has no power density limit for {stated}."
        at = numbers.quantity(limit.frequency)
        if not limit.covers_band:
            return (
                f"The table covers only part of {stated}. In that part the limit is lowest at {at}."
            )
        if band.low == band.high:
            return f"The limit is taken at {stated}."
        if (
            not callable(limit.row.density)
            and limit.row.low <= band.low <= band.high <= limit.row.high
        ):
            return f"The limit is the same throughout {stated}."
        return f"The limit is taken at {at}, where it is lowest in the band {stated}."

    @property
    def averaged(self) -> bool:
        """Whether a duty counts."""
        return self.result.averaging.duty is not None

    @property
    def averaging(self) -> list[Entry]:
        """From the schedule or share to the average EIRP."""
        return [self.result.average_eirp] if self.averaged else []

    @property
    def averaging_in_full(self) -> list[Entry]:
        """The time on air, the density allowed in it, and the distance at that density."""
        result = self.result
        return [
            result.averaging.time_on_air,
            result.allowed_density,
            _in_inches_too(result.min_distance),
        ]

    @property
    def averaging_relation(self) -> list[Relation]:
        """S_exp · t_exp = S_lim · t_avg, for a schedule."""
        result, on_air = self.result, self.result.averaging.time_on_air
        if not (on_air and result.allowed_density and result.limit):
            return []
        sides = result.allowed_density * on_air, result.limit.density * result.averaging.window
        return [(*sides, "Time averaging", TIME_AVERAGING)]

    @property
    def schedule(self) -> Table | None:
        """From the length of a burst to the time on air."""
        on_air = self.result.averaging.time_on_air
        if not on_air:
            return None
        terms = sorted(terms_under(on_air), key=lambda term: _SCHEDULE_ORDER.index(term.symbol))
        return terms_table(f"Time on air in {self.window}, {self.source.label}", terms)

    @property
    def window(self) -> str:
        """The averaging time."""
        return numbers.quantity(self.result.averaging.window, "min")

    @property
    def continuous(self) -> list[Entry]:
        """The distance at the limit with no duty."""
        return [_in_inches_too(self.result.continuous_min_distance)]

    @property
    def continuous_sentence(self) -> str:
        """That distance against the declared one."""
        distance, source = self.result.continuous_min_distance, self.source
        if not distance:
            return ""
        text = (
            f"Transmitting without pause, this mode meets the limit at {numbers.quantity(distance)}"
        )
        if not source.separated:
            return text + "."
        inside = at_most(distance.number, source.distance.to("cm"))
        return f"{text}, {'within' if inside else 'beyond'} the declared {distance_of(source)}."

    @property
    def density(self) -> list[Entry]:
        """The density at the distance, its ratio to the limit, and the decision."""
        result = self.result
        field = result.field_strength if result.limit and result.limit.field else None
        return [field, result.density, result.ratio, result.density_check]

    @property
    def density_caution(self) -> str:
        """Why the density is not the test, if it is not."""
        result, source = self.result, self.source
        if result.density_decides or not result.limit or source.mobile:
            return ""
        floor = " With contact, it is worked out at 5 mm." if source.contact else ""
        if result.density_check:
            return f"A density within the limit does not settle this case.{floor}"
        where = "For an implant" if source.implanted else "Under 20 cm"
        return f"{where} a far-field density proves nothing, so it is given for information.{floor}"

    @property
    def distance(self) -> list[Entry]:
        """The distance at the limit."""
        return [self.result.min_distance]

    @property
    def surroundings(self) -> list[Entry]:
        """The near field, and the clearance from the enclosure."""
        return [self.source.near_field, self.result.clearance]

    @property
    def surroundings_sentence(self) -> str:
        """The distance at the limit against the enclosure and the near field."""
        result, source = self.result, self.source
        if not result.min_distance:
            return ""
        enclosure, near = source.exposure.enclosure, numbers.quantity(source.near_field)
        sentences = [f"This mode meets the limit at {numbers.quantity(result.min_distance)}"]
        if enclosure:
            side = "within" if at_most(result.min_distance.number, enclosure.to("cm")) else "beyond"
            stated = numbers.stated(enclosure)
            sentences[0] += f", {side} the {stated} from the antenna to the enclosure"
        if below(result.min_distance.number, source.near_field.number):
            caution = f"That is inside λ/2π = {near}, where the formula is only an estimate"
            rests = f", so the verdict rests on the declared {distance_of(source)}"
            sentences.append(caution + rests * result.density_decides)
        else:
            sentences.append(f"That is outside the near field, which ends at λ/2π = {near}")
        if result.clearance and result.clearance.number:
            outside = numbers.quantity(result.clearance)
            sentences.append(f"The greater of the two lies {outside} outside the enclosure")
        return ". ".join(sentences) + "."

    @property
    def comparisons(self) -> list[Entry]:
        """The density at 1 m and, for a mobile device, with full reflection."""
        result, source = self.result, self.source
        entries: list[Entry] = []
        if source.mobile and source.exposure.reflection is Reflection.NONE:
            full, title = FarField(Reflection.FULL), "Density with full reflection"
            entries.append(
                full.density(
                    result.average_eirp, source.distance, result.density.unit, "S_refl", title
                )
            )
        if below(source.distance.to("m"), 1) and not source.implanted:
            entries += [result.density_at_one_metre, result.ratio_at_one_metre]
        return entries

    @property
    def method(self) -> list[Relation]:
        """The general formulas, as this mode's working uses them."""
        result = self.result
        field, density = result.field_strength, result.density
        steps = [each for each in (result.average_eirp, field) if isinstance(each, Step)]
        relations: list[Relation] = [
            (each, each.expression, each.title, each.cite) for each in steps
        ]
        relations.append(
            (density, plane_wave_density(field), "Density of a plane wave", PLANE_WAVE)
        )
        later = (each for each in (density, result.ratio) if each)
        return relations + [(each, each.expression, each.title, each.cite) for each in later]

    @property
    def _routes(self) -> list[Exemption]:
        """Every route where an exemption decides; otherwise only the best."""
        best = self.result.best_exemption
        return [r for r in self.result.exemptions if r is best or not self.result.density_decides]

    @property
    def exemptions(self) -> list[Entry]:
        """The thresholds and decisions, and any reported SAR."""
        return [*(entry for r in self._routes for entry in (r.check, r.unrounded)), self.result.sar]

    @property
    def has_exemptions(self) -> bool:
        """Whether there is any of that to print."""
        return any(self.exemptions)

    @property
    def exemption_remarks(self) -> str:
        """What the rules say of those routes."""
        remarks = [route.remark for route in self._routes if route.remark]
        if self._routes and self.result.averaging.share < self.result.emission.averaging.share:
            remarks.append("A duty that rests on usage does not count towards an exemption.")
        return " ".join(remarks)

    @property
    def verdict_sentence(self) -> str:
        """Why the mode has its verdict."""
        return conclusions.mode_verdict(self.result)
