"""What a table is, and how one with a row for each mode is put together."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Generic, TypeVar

from markupsafe import Markup

from mpe_report.assessment.verdicts import Verdict
from mpe_report.calc.source import Source
from mpe_report.equations import Named
from mpe_report.report.numbers import ABSENT
from mpe_report.report.phrases import VERDICTS
from mpe_report.report.tables.widths import fitted, needed_width

Item = TypeVar("Item")


@dataclass(frozen=True)
class Column(Generic[Item]):
    """A heading, the cell that it takes from each item, and its share of the table's width."""

    title: str
    cell: Callable[[Item], str]
    unit: str = ""
    width: float = 1.0
    text: bool = False
    """Set flush left. Figures are set flush right."""
    optional: bool = False
    """Left out when it has nothing in it."""


@dataclass(frozen=True)
class Head:
    """A column's heading, with its width in per cent."""

    title: str
    unit: str
    width: float
    text: bool


@dataclass(frozen=True)
class Row:
    """Cells; or, with the kind "band", one title across the table."""

    cells: Sequence[str]
    kind: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Table:
    """A captioned table."""

    caption: str
    heads: Sequence[Head]
    rows: Sequence[Row]
    note: str = ""
    scale: float = 1
    """Under 1 where the type must be smaller for the columns to fit."""
    explains: Sequence[Named] = ()
    """The symbols whose meaning it gives."""

    @property
    def short(self) -> bool:
        """Whether the table is kept on one page."""
        return len(self.rows) <= 8


def verdict_cell(verdict: Verdict, text: str = "") -> Markup:
    """A verdict, or some other text, in the verdict's colour."""
    return Markup('<b class="{}">{}</b>').format(verdict.value, text or VERDICTS[verdict])


def math_cell(notation: Markup) -> Markup:
    """A symbol or formula in the equations' font."""
    return Markup('<span class="math">{}</span>').format(notation)


def table_of(
    caption: str,
    columns: Sequence[Column[Item]],
    items: Iterable[Item],
    note: str = "",
    band: Callable[[Item], str] = lambda _: "",
    marked: Callable[[Item], bool] = lambda _: False,
    anchor: Callable[[Item], str] = lambda _: "",
) -> Table:
    """A row for each item. Items that share a `band` stand under it."""
    cells = [(item, [column.cell(item) for column in columns]) for item in items]
    kept = [
        index
        for index, column in enumerate(columns)
        if not column.optional or any(row[index] not in ("", ABSENT) for _, row in cells)
    ]
    rows = []
    for title, banded in groupby(cells, lambda pair: band(pair[0])):
        members = list(banded)
        # A band over one row of the same name would only repeat it.
        titled = len(members) == 1 and members[0][1][0] == title
        rows += [Row([title], "band")] if title and not titled else []
        rows += [
            Row(
                [row[index] or ABSENT for index in kept],
                ("titled " * titled + "marked" * marked(item)).strip(),
                anchor(item),
            )
            for item, row in members
        ]
    shown = [columns[index] for index in kept]
    needs = [
        needed_width([column.title, column.unit, *(row[index] for _, row in cells)], column.text)
        for index, column in zip(kept, shown, strict=True)
    ]
    widths, scale = fitted([column.width for column in shown], needs)
    heads = [
        Head(column.title, column.unit, round(width, 1), column.text)
        for column, width in zip(shown, widths, strict=True)
    ]
    return Table(caption, heads, rows, note, round(scale, 2))


class ModeRows:
    """Names the rows of modes: under a band for each radio, where some radio has several."""

    def __init__(self, sources: Sequence[Source]) -> None:
        radios = {source.radio for source in sources}
        self._banded = 1 < len(radios) < len(sources)
        self._one_radio = len(radios) == 1

    def band(self, source: Source) -> str:
        """The title that the source stands under."""
        return source.radio if self._banded else ""

    def name(self, source: Source) -> str:
        """The source's first cell."""
        return source.mode.name if self._banded or self._one_radio else source.label
