"""Where a mode table's headings are, and which columns give each key."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from mpe_report.errors import InputError, Problem
from mpe_report.profile.grids import Grid
from mpe_report.profile.headings import Column, is_unit, read_heading
from mpe_report.profile.spelling import suggest, unit_key
from mpe_report.profile.tree import Text

TEXT_KEYS = ("name", "duty_reason", "rule_part", "modulation", "antenna", "radio")
CROSS_CHECKED_KEYS = ("power", "gain", "eirp", "erp", "measured", "eirp_limit", "erp_limit")
_ROWS_ABOVE_HEADINGS = 50


@dataclass(frozen=True)
class Layout:
    """A grid with its headings. The modes start below `last_row`."""

    grid: Grid
    first_row: int
    last_row: int
    columns: tuple[Column, ...]

    @property
    def score(self) -> int:
        """How much the headings look like a mode table's; 0 if they name no figure."""
        keys = {column.key for column in self.columns if column.key}
        return len(keys) if keys.difference(TEXT_KEYS) else 0


def _is_heading(cell: str) -> bool:
    return not re.match(r"[-+−–.,≤<±]*[0-9]", cell)


def _layout_at(grid: Grid, numbers: list[int], chosen: Mapping[str, Text]) -> Layout:
    """The layout if the headings are in the first of these rows, with units in the second."""
    headings, last = grid.rows[numbers[0]], numbers[0]
    below = grid.rows[numbers[-1]]
    if len(numbers) > 1 and any(map(is_unit, below)) and all(map(_is_heading, below)):
        pairs = zip_longest(headings, below, fillvalue="")
        headings = [
            top if unit in ("", top) else f"{top} ({unit.strip('()[]')})" for top, unit in pairs
        ]
        last = numbers[1]
    picked = {_plain(heading): key for key, heading in chosen.items()}
    columns = []
    for index, heading in enumerate(headings):
        column = read_heading(index, " ".join(heading.split()))
        key = picked.get(_plain(heading)) or picked.get(_plain(re.sub(r"[(\[].*", "", heading)))
        overruled = column.key in chosen or (
            column.key in ("low", "high") and "frequency" in chosen
        )
        usable = _is_heading(heading) and not overruled
        columns.append(replace(column, key=key or (column.key if usable else None)))
    return Layout(grid, numbers[0], last, tuple(columns))


def _plain(heading: str) -> str:
    return "".join(heading.casefold().split())


def find_layout(grid: Grid, chosen: Mapping[str, Text]) -> Layout | None:
    """The row that looks most like headings; a title may stand above it."""
    numbers = list(islice(grid.rows, _ROWS_ABOVE_HEADINGS))
    layouts = [_layout_at(grid, numbers[i : i + 2], chosen) for i in range(len(numbers))]
    best = max(layouts, key=lambda layout: layout.score, default=None)
    return best if best and best.score else None


def columns_by_key(layout: Layout, chosen: Mapping[str, Text]) -> dict[str, list[Column]]:
    """The columns of each key. Where two could be the same key, it asks and does not guess."""
    found: dict[str, list[Column]] = {}
    for column in layout.columns:
        if column.key:
            found.setdefault(column.key, []).append(column)
    headings = [column.heading for column in layout.columns if column.heading]
    problems = [
        Problem(text.place, f"no column has this heading; {suggest(text, headings)}", key, text)
        for key, text in chosen.items()
        if key not in found and text.casefold() != "none"
    ]
    if "frequency" in found:
        found["frequency"] += found.pop("low", []) + found.pop("high", [])
    for key, columns in found.items():
        units = {unit_key(column.unit) for column in columns} - {""}
        one_in_two_units = key in CROSS_CHECKED_KEYS and len(columns) == len(units) == 2
        if len(columns) > 1 and key not in TEXT_KEYS and not one_in_two_units:
            names = " and ".join(f'"{column.heading}"' for column in columns)
            mend = f"modes: {{file: {layout.grid.path.name}, columns: {{{key}: HEADING}}}}"
            place = layout.grid.place(layout.first_row, columns[1].index)
            problems.append(
                Problem(place, f"{names} could each be the {key}; choose with {mend}", key)
            )
    if ("low" in found) != ("high" in found):
        end = (found.get("low") or found["high"])[0]
        place = layout.grid.place(layout.first_row, end.index)
        message = "this is one end of a band; add a column for the other end, or head it Frequency"
        problems.append(Problem(place, message, "frequency", end.heading))
    if problems:
        raise InputError(problems)
    return found
