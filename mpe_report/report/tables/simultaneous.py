"""Tables of radios that transmit together."""

import math
from collections.abc import Callable, Sequence

from markupsafe import Markup

from mpe_report.assessment.groups import Combination, GroupResult
from mpe_report.assessment.modes import ModeResult
from mpe_report.assessment.verdicts import Verdict
from mpe_report.equations import Given
from mpe_report.report import notation, numbers
from mpe_report.report.tables.model import Column, Table, math_cell, table_of, verdict_cell
from mpe_report.rules.sums import GroupTest, Share
from mpe_report.units import at_most

_LISTED_COMBINATIONS = 5
_MATRIX_COLUMNS, _MATRIX_ROWS = 6, 40


def terms_table(caption: str, terms: Sequence[tuple[Given, Share]]) -> Table:
    """What each symbol of a sum stands for."""
    columns: list[Column[tuple[Given, Share]]] = [
        Column("Term", lambda t: math_cell(notation.symbol(t[0].symbol)), width=0.5, text=True),
        Column("Radio and mode", lambda t: t[1].source.label, width=2.4, text=True),
        Column("Taken from", lambda t: t[1].route, width=1.8, text=True),
        Column("Value", lambda t: numbers.quantity(t[0])),
    ]
    return table_of(caption, columns, terms)


def test_table(test: GroupTest) -> Table:
    """The terms of a rule's test of simultaneous sources."""
    return terms_table(
        f"Terms under {test.check.cite}", list(zip(test.symbols, test.shares, strict=True))
    )


def combinations_table(group: GroupResult) -> Table:
    """The worst combinations of modes, each with its total against the limit."""

    def result(each: Combination) -> str:
        return verdict_cell(Verdict.COMPLIES if at_most(each.ratio, 1) else Verdict.EXCEEDS)

    columns: list[Column[Combination]] = [
        Column(
            "Modes", lambda c: " + ".join(m.source.label for m in c.modes), width=5.5, text=True
        ),
        Column("Total", lambda c: numbers.ratio(c.ratio), width=1.1),
        Column("Limit", lambda c: "1", width=0.7),
        Column("Margin", lambda c: numbers.margin(-10 * math.log10(c.ratio))),
        Column("Result", result, width=1.1),
    ]
    listed = group.combinations[:_LISTED_COMBINATIONS]
    count = math.prod(len(modes) for modes in group.radios)
    note = f"The worst {len(listed)} of {count:,} combinations." if count > len(listed) else ""
    return table_of("Combinations of modes, worst first", columns, listed, note)


def matrix_table(group: GroupResult) -> Table | None:
    """Every combination of two radios that each have several modes, if that fits a page."""
    across, *others = sorted(group.radios, key=len)
    if len(others) != 1 or not 1 < len(across) <= _MATRIX_COLUMNS or len(others[0]) > _MATRIX_ROWS:
        return None

    def total_with(other: ModeResult) -> Callable[[ModeResult], str]:
        def cell(mode: ModeResult) -> str:
            total = sum(each.ratio.number for each in (mode, other) if each.ratio)
            text = numbers.ratio(total)
            if not at_most(total, 1):
                return verdict_cell(Verdict.EXCEEDS, text)
            worst = {mode, other} == set(group.combinations[0].modes)
            return Markup("<b>{}</b>").format(text) if worst else text

        return cell

    first: Column[ModeResult]
    first = Column(others[0][0].source.radio, lambda m: m.source.mode.name, width=1.4, text=True)
    columns = [
        Column(mode.source.radio, total_with(mode), mode.source.mode.name) for mode in across
    ]
    note = "Each cell is the sum of two ratios. The worst, and any over the limit of 1, are bold."
    return table_of("Matrix of simultaneous combinations", [first, *columns], others[0], note)
