"""Tables of the results of each mode, and the summaries."""

from collections.abc import Callable, Sequence

from markupsafe import Markup

from mpe_report.assessment.evaluation import Evaluation
from mpe_report.assessment.modes import ModeResult
from mpe_report.assessment.verdicts import Basis
from mpe_report.assessment.whole import Assessment
from mpe_report.calc.source import Source
from mpe_report.report import conclusions, numbers
from mpe_report.report.phrases import distance_of
from mpe_report.report.tables.model import Column, ModeRows, Table, table_of, verdict_cell

_Summary = tuple[Assessment, Evaluation]


def summary_table(assessment: Assessment) -> Table:
    """A row for each evaluation: of one device, or of each device of a family."""
    columns: list[Column[_Summary]] = [
        Column("Rules and population", lambda r: r[1].title, width=3.1, text=True),
        Column("Decided by", lambda r: conclusions.basis_of(r[1]), width=1.7, text=True),
        Column(
            "Worst case",
            lambda r: numbers.percent(r[1].usage) if r[1].usage else "",
            "of the limit",
        ),
        Column("Margin", lambda r: numbers.margin(r[1].margin_db), width=0.85),
        Column(
            "Limit met at",
            lambda r: numbers.number_of(r[1].min_distance if r[1].density_decides else None),
            "cm",
            1.1,
            optional=True,
        ),
        Column("Result", lambda r: verdict_cell(r[1].verdict), width=1.1),
    ]
    rows = [(device, each) for device in assessment.devices() for each in device.evaluations]
    note = ""
    if any(each.density_decides for _, each in rows):
        note = (
            "The distance at the limit is a far-field figure, and only an estimate inside λ/2π. "
            "The verdict rests on the declared distance."
        )
    family = bool(assessment.chapters)
    return table_of(
        "Summary of results", columns, rows, note, lambda r: r[0].profile.device.name * family
    )


def _mode_table(
    caption: str,
    columns: Sequence[Column[ModeResult]],
    modes: Sequence[ModeResult],
    note: str,
    marked: Sequence[ModeResult] = (),
) -> Table:
    rows = ModeRows([mode.source for mode in modes])
    first: Column[ModeResult] = Column("Mode", lambda m: rows.name(m.source), width=1.7, text=True)
    return table_of(
        caption, [first, *columns], modes, note, lambda m: rows.band(m.source), marked.__contains__
    )


def _density_and_limit(mode: ModeResult) -> tuple[str, str]:
    if mode.density_check:
        return numbers.sides(mode.density_check)
    return numbers.number_of(mode.density), numbers.number_of(
        mode.limit.density if mode.limit else None
    )


def _density_result(mode: ModeResult) -> str:
    if mode.basis is Basis.DENSITY:
        return verdict_cell(mode.verdict)
    return "Not the test" if mode.limit else "No limit"


def density_table(
    evaluation: Evaluation, modes: Sequence[ModeResult], worked: Sequence[ModeResult]
) -> Table:
    """The density and limit of each of the modes."""
    unit = evaluation.table.unit
    own_distances = any(mode.source.mode.distance for mode in modes)
    together = evaluation.simultaneous
    fields: list[Column[ModeResult]] = [
        Column("Field", lambda m: numbers.number_of(m.field_strength), "V/m", 0.8),
        Column(
            "Field limit",
            lambda m: numbers.number_of(m.limit.field if m.limit else None),
            "V/m",
            0.7,
        ),
    ]
    columns: list[Column[ModeResult]] = [
        Column("Worst frequency", _worst_frequency, "MHz", 1.1),
        Column("Average EIRP", lambda m: numbers.number_of(m.average_eirp, "mW"), "mW"),
        Column("Distance", lambda m: distance_of(m.source) * own_distances, optional=True),
        *(fields if evaluation.table.field else []),
        Column("Power density", lambda m: _density_and_limit(m)[0], unit, 1.15),
        Column("Limit", lambda m: _density_and_limit(m)[1], unit, 0.9),
        Column("Ratio", lambda m: numbers.ratio(m.ratio.number) if m.ratio else "", width=1.1),
        Column("Limit met at", _min_distance, "cm", 0.8),
        Column("Result", _density_result, "alone" * together, 1.2),
    ]
    marked = worked if len(worked) < len(modes) else ()
    note = "Marked modes are worked in full." * bool(marked)
    return _mode_table(f"Power density, {evaluation.title}", columns, modes, note, marked)


def usage_column(evaluation: Evaluation) -> Column[Source]:
    """Each mode's share of its limit or threshold: a whole evaluation in one column."""
    results = {mode.source: mode for mode in evaluation.modes}

    def cell(source: Source) -> str:
        mode = results[source]
        share = numbers.percent(mode.usage) if mode.usage else "No test"
        return share if mode.verdict.passes else verdict_cell(mode.verdict, share)

    return Column(evaluation.title, cell, "of the limit", 1.25)


def _worst_frequency(mode: ModeResult) -> str:
    return numbers.number_of(mode.limit.frequency if mode.limit else None)


def _min_distance(mode: ModeResult) -> str:
    return numbers.number_of(mode.min_distance)


def _route_cell(name: str) -> Callable[[ModeResult], str]:
    def cell(mode: ModeResult) -> str:
        route = mode.member.exemption(name)
        if not route:
            return ""
        value, limit = numbers.sides(route.check)
        limit = numbers.with_unit(limit, route.check.right.unit)
        text = f"{value} {numbers.relation(route.check)} {limit}"
        return Markup("<b>{}</b>").format(text) if route.met else text

    return cell


def _sar_cell(mode: ModeResult) -> str:
    return f" {numbers.relation(mode.sar)} ".join(numbers.sides(mode.sar)) if mode.sar else ""


def exemptions_table(evaluation: Evaluation, modes: Sequence[ModeResult]) -> Table | None:
    """Each mode's figure against the threshold of each exemption that applies to it."""
    routes = {route.id: route.check.title for mode in modes for route in mode.exemptions}
    if not routes and not any(mode.sar for mode in modes):
        return None
    columns: list[Column[ModeResult]] = [
        *(Column(title, _route_cell(name), width=1.7) for name, title in routes.items()),
        Column("Reported SAR", _sar_cell, "W/kg", 1.1, optional=True),
    ]
    if evaluation.density_decides:
        columns.append(
            Column(
                "Exempt",
                lambda m: "Yes" if any(r.met for r in m.exemptions) else "No",
                "alone" * (len(modes) > 1),
                0.7,
            )
        )
    else:
        columns.append(
            Column("Result", lambda m: verdict_cell(m.verdict), "alone" * (len(modes) > 1), 1.3)
        )
    cites = dict.fromkeys(str(route.check.cite) for mode in modes for route in mode.exemptions)
    note = ""
    if cites:
        note = f"Figure against threshold, in bold if met: {'; '.join(cites)}."
    return _mode_table(f"Exemptions, {evaluation.title}", columns, modes, note)


def _cap(mode: ModeResult) -> str:
    caps = (("EIRP", mode.source.mode.eirp_limit), ("ERP", mode.source.mode.erp_limit))
    return "; ".join(f"{numbers.stated(cap)} {name}" for name, cap in caps if cap)


def gains_table(evaluation: Evaluation, modes: Sequence[ModeResult]) -> Table:
    """The highest antenna gain of each mode, for a module's integrator."""
    gains = evaluation.gains
    together = evaluation.simultaneous
    capped = any(gains[mode].by_service for mode in modes)

    def gain(name: str, wanted: bool = True) -> Callable[[ModeResult], str]:
        return lambda mode: numbers.number_of(getattr(gains[mode], name)) * wanted

    columns: list[Column[ModeResult]] = [
        Column("Power", lambda m: numbers.number_of(m.source.output.power, "mW"), "mW", 0.8),
        Column("Gain used", lambda m: numbers.number_of(m.source.output.gain_dbi), "dBi", 0.8),
        Column("Service cap", _cap, width=1.15, optional=True),
        Column("Within the cap", gain("by_service"), "dBi", optional=True),
        Column("Within the limit", gain("by_exposure", capped), "dBi", optional=True),
        Column("Highest, alone" if together else "Highest gain", gain("alone"), "dBi"),
        *([Column("Highest, collocated", gain("collocated"), "dBi", 1.1)] if together else []),
    ]
    note = "Gains are rounded down."
    if together:
        note += " A collocated figure holds while the other radios keep their present gains."
    if together and not all(gains[mode].collocated for mode in modes):
        note += " There is none where those radios leave no room or are not judged by density."
    return _mode_table(f"Highest antenna gains, {evaluation.title}", columns, modes, note)
