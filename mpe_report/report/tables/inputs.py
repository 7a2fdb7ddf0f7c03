"""Tables of what the profile states."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from markupsafe import Markup

from mpe_report.calc.source import Source
from mpe_report.equations import Given, Named, Step
from mpe_report.profile.models import Profile
from mpe_report.profile.quantities import Value
from mpe_report.profile.radio import Radio, Schedule
from mpe_report.report import notation, numbers
from mpe_report.report.phrases import distance_of
from mpe_report.report.substitution import leaves
from mpe_report.report.tables.model import Column, ModeRows, Table, math_cell, table_of
from mpe_report.rules import IDENTIFIERS


def _optional(value: Value | None) -> str:
    return numbers.stated(value) if value else ""


def stated_power(source: Source) -> str:
    """The figures that the profile gives for a mode's power."""
    mode = source.mode
    figures = [numbers.stated(mode.power.level)] if mode.power else []
    radiated = (("EIRP", mode.eirp), ("ERP", mode.erp))
    figures += [f"{numbers.stated(power.level)} {name}" for name, power in radiated if power]
    if field := mode.field_strength:
        figures.append(f"{numbers.stated(field.level)} at {numbers.stated(field.distance)}")
    return "; ".join(figures)


def _gain(source: Source) -> str:
    gains = source.mode.gain
    if len(gains) == 1 and gains[0].unit.startswith("dB") and gains[0].unit != "dBd":
        return numbers.stated(gains[0]).split(numbers.NBSP)[0]
    return "0, assumed" if source.mode.gain_assumed else numbers.number_of(source.output.gain_dbi)


def _duty(source: Source) -> str:
    duty = source.mode.duty
    if isinstance(duty, Schedule):
        return "Schedule"
    share = numbers.quantity(Given("D", duty, "", "Duty"), "%")
    return f"{share}, usage" if source.mode.duty_basis == "usage" and duty < 1 else share


def schedule_in_words(schedule: Schedule) -> str:
    """A schedule as a phrase."""
    burst = numbers.stated(schedule.burst)
    bursts = f"{schedule.count} bursts of {burst}" if schedule.count > 1 else f"a burst of {burst}"
    period = f"every {_optional(schedule.every)}"
    text = (
        f"{bursts}, then a pause of {_optional(schedule.gap)}"
        if schedule.gap
        else f"{bursts} {period}"
    )
    return f"{text}, at most {schedule.at_most} in a window" if schedule.at_most else text


def modes_table(
    sources: Sequence[Source], anchor: Callable[[Source], str], results: Sequence[Column[Source]]
) -> Table:
    """Each mode as it is stated, with its EIRP and any columns of `results`."""
    rows = ModeRows(sources)
    own_distances = any(source.mode.distance for source in sources)
    radiated = any(
        not s.mode.power or s.mode.eirp or s.mode.erp or s.mode.field_strength for s in sources
    )
    columns: list[Column[Source]] = [
        Column("Mode", rows.name, width=1.7, text=True),
        Column("Rule part", lambda s: s.mode.rule_part, width=0.8, text=True, optional=True),
        Column("Band", lambda s: str(s.mode.frequency).removesuffix(" MHz"), "MHz", 1.55),
        Column("Power", stated_power, "as stated", 1.6 if radiated else 1.15),
        Column("Tune-up", lambda s: _optional(s.mode.tune_up), width=0.85, optional=True),
        Column("Measured", lambda s: _optional(s.mode.measured), width=1.05, optional=True),
        Column("Gain", _gain, "dBi", 1.1 if radiated else 0.7),
        Column("Loss", lambda s: _optional(s.mode.loss), width=0.8, optional=True),
        Column("Duty", _duty, width=1),
        Column("Distance", lambda s: distance_of(s) * own_distances, width=0.95, optional=True),
        Column("EIRP", lambda s: numbers.number_of(s.output.eirp, "mW"), "mW", 0.95),
        *results,
    ]
    note = "The EIRP is at the top of any tune-up tolerance, before duty."
    if any(len(source.mode.gain) > 1 for source in sources):
        note += " For several chains, the gain is the directional gain."
    caption = "Modes of transmission" if len(sources) > 1 else "Maximum ratings"
    return table_of(caption, columns, sources, note, rows.band, anchor=anchor)


def _antenna(source: Source) -> str:
    mode = source.mode
    if len(mode.gain) < 2:
        return mode.antenna
    chains = ", ".join(map(numbers.stated, mode.gain))
    signals = "correlated" if mode.correlated else "uncorrelated"
    return "; ".join(filter(None, (mode.antenna, f"{chains}, {signals}")))


def radios_table(profile: Profile, sources: Sequence[Source]) -> Table | None:
    """The modules, modulations and antennas, if the profile names any."""

    def of_modes(detail: Callable[[Source], str]) -> Callable[[Radio], str]:
        def cell(radio: Radio) -> str:
            own = [source for source in sources if source.radio == radio.name]
            if len({detail(source) for source in own}) == 1:
                return detail(own[0])
            modes: dict[str, list[str]] = {}
            for source in filter(detail, own):
                modes.setdefault(detail(source), []).append(source.mode.name)
            return Markup("<br>").join(f"{', '.join(n)}: {text}" for text, n in modes.items())

        return cell

    def identifier(key: str) -> Callable[[Radio], str]:
        return lambda radio: getattr(radio, key, "")

    columns: list[Column[Radio]] = [
        Column("Radio", lambda radio: radio.name, text=True),
        Column("Module", lambda radio: radio.model, width=1.4, text=True, optional=True),
        *(
            Column(each.label, identifier(each.key), width=1.2, text=True, optional=True)
            for each in IDENTIFIERS
        ),
        Column("Modulation", of_modes(lambda s: s.mode.modulation), text=True, optional=True),
        Column("Antennas", of_modes(_antenna), width=2.2, text=True, optional=True),
    ]
    described = [radio for radio in profile.radios if any(each.cell(radio) for each in columns[1:])]
    caption = "Details of the radios" if len(described) > 1 else "Details of the radio"
    return table_of(caption, columns, described) if described else None


def terms_under(*roots: Named) -> list[Named]:
    """Every input and step that the roots rest on, and the roots, in the order of the working."""
    found: dict[Named, None] = {}
    for root in roots:
        if isinstance(root, Step):
            found |= dict.fromkeys(terms_under(*(t for t, _ in leaves(root.expression))))
        found[root] = None
    return list(found)


def terms_table(caption: str, terms: Sequence[Named]) -> Table:
    """Quantities with their symbols and values."""
    columns: list[Column[Named]] = [
        Column("Quantity", lambda term: term.title, width=3, text=True),
        Column(
            "Symbol",
            lambda t: math_cell(notation.symbol(t.symbol)),
            text=True,
        ),
        Column("Value", numbers.quantity, width=1.4),
    ]
    return replace(table_of(caption, columns, terms), explains=terms)
