"""The modes of a radio from a spreadsheet, as if they had been written in the profile."""

import re
from collections.abc import Iterator

from mpe_report.errors import InputError, Problem, refusal, shorten
from mpe_report.profile import limits
from mpe_report.profile.files import read_named
from mpe_report.profile.grids import Unreadable, read_grids
from mpe_report.profile.headings import Column
from mpe_report.profile.layout import TEXT_KEYS, Layout, columns_by_key, find_layout
from mpe_report.profile.radio import Mode
from mpe_report.profile.spelling import either, suggest
from mpe_report.profile.tree import Items, Keys, Node, Reading, Remark, Text

TABLE_KEYS = ("file", "sheet", "columns")
_BLANKS = ("", "-", "--", "–", "—", "/", "n/a", "na")
_THOUSANDS_OR_DECIMALS = r"(?<![0-9.,])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9.,])"


def _options(node: Node, reading: Reading) -> tuple[Node, Text | None, dict[str, Text]]:
    """The file, the sheet and the chosen columns."""
    if not isinstance(node, Keys):
        return node, None, {}
    for key in node.keys() - TABLE_KEYS:
        reading.refuse(node.written[key], "modes", f"unknown key; {suggest(key, TABLE_KEYS)}")
    sheet, columns = node.get("sheet"), node.get("columns", Keys(node.place))
    if not isinstance(columns, Keys) or not isinstance(sheet, Text | None):
        raise refusal(node.place, "write it like {file: a.xlsx, sheet: LTE, columns: {power: Max}}")
    chosen = {}
    for key, heading in columns.items():
        if key not in Mode.model_fields:
            mend = suggest(key, Mode.model_fields)
            reading.refuse(columns.written[key], "columns", f"unknown key; {mend}")
        elif isinstance(heading, Text) and heading.strip():
            chosen[key] = heading
        else:
            reading.refuse(heading, key, "write the heading of one column here")
    return node["file"], sheet, chosen


def _layout(file: Node, sheet: Text | None, chosen: dict[str, Text], reading: Reading) -> Layout:
    path, content = read_named(file, "modes", limits.WORKBOOK_BYTES, "CSV, TSV or XLSX", reading)
    grids = read_grids(content, path, sheet, reading)
    names = [grid.sheet for grid in grids if grid.sheet]
    if sheet and [name.casefold() for name in names] != [sheet.casefold()]:
        message = f"{path.name} has no such sheet; {suggest(sheet, names)}"
        raise InputError([Problem(sheet.place, message, "sheet", sheet)])
    layouts = [layout for grid in grids if (layout := find_layout(grid, chosen))]
    if not layouts:
        message = "no row of headings was found; add one, like Mode, Frequency (MHz), Power (dBm)"
        raise refusal(grids[0].place(1, 0) if grids else str(path), message)
    if names and len(layouts) > 1:
        sheets = either(layout.grid.sheet for layout in layouts)
        mend = f"modes: {{file: {path.name}, sheet: NAME}}"
        raise refusal(file.place, f"the modes could be in sheet {sheets}; choose with {mend}")
    best = max(layouts, key=lambda layout: layout.score)
    if best.grid.broken_at:
        place = best.grid.place(best.grid.broken_at, 0)
        raise refusal(place, "a quote in this row is never closed; close or remove it")
    return best


class _Table:
    """The rows of a layout, read through its columns."""

    def __init__(self, layout: Layout, columns: dict[str, list[Column]], reading: Reading) -> None:
        self.layout, self.grid, self.columns, self.reading = layout, layout.grid, columns, reading
        self.figures = [c for key, found in columns.items() if key not in TEXT_KEYS for c in found]
        self.rows = dict(self._mode_rows())
        written = " ".join(cell for column in self.figures for cell in self.cells(column))
        unmistakable = re.sub(_THOUSANDS_OR_DECIMALS, "", written)
        self.points_may_group = (
            bool(self.grid.separator)
            and not re.search(r"[0-9]\.[0-9]", unmistakable)
            and (self.grid.separator == ";" or bool(re.search(r"[0-9],[0-9]", written)))
        )

    def _mode_rows(self) -> Iterator[tuple[int, list[str]]]:
        headings = self.grid.rows[self.layout.first_row]
        for number, row in self.grid.rows.items():
            if number <= self.layout.last_row or row == headings:
                continue
            first, *others = (cell for cell in row if cell)
            merged = len(others) > 1 and not self.grid.separator and not first[0].isdigit()
            note = re.match(r"(?i)\*|#|(notes?|remarks?)\b", first)
            if set(others) <= {first} and (merged or note):
                place = self.grid.place(number, 0)
                self.reading.notices.append(f'{place}: "{shorten(first)}" is skipped as a comment.')
            else:
                yield number, row

    def cells(self, column: Column) -> list[str]:
        """The column's cells, with an empty one for each blank."""
        return [self._cell(row, column) for row in self.rows.values()]

    @staticmethod
    def _cell(row: list[str], column: Column) -> str:
        cell = row[column.index] if column.index < len(row) else ""
        return "" if cell.casefold() in _BLANKS else cell

    def _text(self, number: int, column: Column) -> Text:
        """A cell, with its heading's unit unless it has its own."""
        cell = self._cell(self.rows[number], column)
        place = self.grid.place(number, column.index)
        if isinstance(cell, Unreadable):
            raise InputError([Problem(place, cell, column.key or "")])
        if column.key in TEXT_KEYS:
            return Text(cell, place)
        if self.points_may_group and (found := re.search(_THOUSANDS_OR_DECIMALS, cell)):
            message = (
                f"where decimals take a comma, {found[0]} is ambiguous: for thousands write "
                f"{found[0].replace('.', '')}, for decimals {found[0]}0"
            )
            raise InputError([Problem(place, message, column.key or "", cell)])
        fraction = column.key == "duty" and re.search("[/:]", cell)
        bare = cell and not fraction and not re.search(r"(?i)[^\W\d]|[%\"㎐-㏿]", _words(cell))
        return Text(f"{cell} {column.unit}".strip() if bare else cell, place)

    def mode(self, number: int) -> Keys:
        """One row as a mode's mapping."""
        row, mode = self.rows[number], Keys(self.grid.place(number, 0))
        width = len(self.layout.columns)
        if self.grid.separator and (
            any(row[width:]) or len(row) <= max(c.index for c in self.figures)
        ):
            message = (
                f"there are {width} headings but this row has {len(row)}; keep empty cells, "
                f"and put quotes round a value that holds {self.grid.separator!r}"
            )
            raise refusal(mode.place, message)
        for key, columns in self.columns.items():
            texts = [text for column in columns if (text := self._text(number, column))]
            if texts and key != "radio":
                mode.put(Text(key, texts[0].place), _joined(key, texts))
        if ends := [end for key in ("low", "high") if isinstance(end := mode.pop(key, None), Text)]:
            mode.put(Text("frequency", ends[0].place), Text(" to ".join(ends), ends[0].place))
        return mode

    def refuse_doubtful_columns(self) -> None:
        """Refuses two things that would be read without complaint, and too low."""
        for column in self.columns.get("radio", []):
            if len({cell.casefold() for cell in self.cells(column) if cell}) > 1:
                self._refuse(
                    column,
                    "the rows are of several radios, and modes of one radio are never added up; "
                    f"give each radio its own table, or write columns: {{name: {column.heading}}}",
                )
        for column in self.columns.get("duty", []):
            cells = [cell for cell in self.cells(column) if cell]
            fractions = all(re.fullmatch(r"0?[.,][0-9]+|1([.,]0*)?", cell) for cell in cells)
            if column.unit == "%" and cells and fractions:
                self._refuse(
                    column,
                    "the heading says % but no value is above 1, as with fractions; "
                    "write % in each cell, or take it out of the heading",
                )

    def _refuse(self, column: Column, message: str) -> None:
        place = self.grid.place(self.layout.first_row, column.index)
        self.reading.refuse(Text(column.heading, place), "modes", message)

    def remarks(self, radio: Keys) -> Iterator[Remark]:
        """What the author should know about how the table was read."""
        name = str(radio["name"])
        width = max(map(len, self.rows.values()))
        nameless = [Column(i, "", None, "") for i in range(len(self.layout.columns), width)]
        unused = [
            f'"{column.heading}"' if column.heading else f"column {column.index + 1}"
            for column in (*self.layout.columns, *nameless)
            if not column.key and any(self.cells(column))
        ]
        if unused:
            message = f"The table of {name} has columns that are not used: {', '.join(unused)}."
            yield Remark("unused-columns", message, name)
        for key in ("tolerance", "distance"):
            cells = [cell for column in self.columns.get(key, []) for cell in self.cells(column)]
            if any(cells) and not all(cells) and key not in radio:
                message = (
                    f"The table of {name} gives the {key} in some rows only. The others take the "
                    "default, not the value above them: check for cells that were merged."
                )
                yield Remark("blank-cells", message, name)


def _words(cell: str) -> str:
    """A cell without the letters that belong to a number or a range."""
    return re.sub(r"(?i)(?<=[0-9])e(?=[+-]?[0-9])|to", "", cell)


def _joined(key: str, texts: list[Text]) -> Text:
    """Several text columns run on; a quantity in two units is written so as to be cross-checked."""
    distinct = list(dict.fromkeys(texts))
    if key in TEXT_KEYS or len(distinct) == 1:
        return Text(" ".join(distinct), texts[0].place)
    return Text(f"{texts[0]} ({texts[1]})", texts[0].place)


def read_mode_table(node: Node, radio: Keys, reading: Reading) -> tuple[Items, list[Remark]]:
    """The modes in the table that `modes:` names."""
    file, sheet, chosen = _options(node, reading)
    layout = _layout(file, sheet, chosen, reading)
    table = _Table(layout, columns_by_key(layout, chosen), reading)
    headings = layout.grid.place(layout.first_row, 0)
    if not table.rows:
        raise refusal(headings, "the table has no rows under its headings; add one for each mode")
    if len(table.rows) > limits.MODES:
        raise refusal(headings, f"the table is over the limit of {limits.MODES:,} modes")
    table.refuse_doubtful_columns()
    modes = Items(headings)
    for number in table.rows:
        try:
            modes.append(table.mode(number))
        except InputError as error:
            reading.problems += error.problems
    return modes, list(table.remarks(radio))
