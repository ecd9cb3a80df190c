"""The one reader of text tables and workbooks: traces, loads, histories and contact patterns."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.errors import InputError
from parallel_gear.readers import cells, workbook
from parallel_gear.readers.headings import Heading, find_headings
from parallel_gear.readers.kinds import Kind
from parallel_gear.readers.text import MOST_BYTES, read_text
from parallel_gear.readers.units import Conversion, UnitError, conversion, is_unit

MOST_LINES = 2_000_000
LONGEST_LINE = 100_000
_FILLING = ' \t,;|"\xa0'
"""A line that holds nothing else is blank."""


@dataclass(frozen=True)
class Table:
    """A file's rows of numbers. A column is parsed when it is asked for, so others may be text."""

    path: Path
    headings: Sequence[Heading]
    numeric: tuple[int, ...]
    """The columns that hold numbers."""
    rows: Sequence[Sequence[str]]
    lines: Sequence[int]
    """Each row's line in the file."""
    warnings: tuple[str, ...]
    preamble: Sequence[str] = ()
    """The lines above the numbers."""
    footer: Sequence[tuple[int, Sequence[str]]] = ()
    """The line and the cells of each row below them."""

    def error(self, row: int, message: str) -> InputError:
        return InputError(f"{self.path}, line {self.lines[row]}: {message}")

    def columns_of(self, kind: Kind) -> list[int]:
        """The columns of numbers whose headings give a unit of this kind."""
        units = {column: self.headings[column].unit_of(kind) for column in self.numeric}
        return [column for column, unit in units.items() if unit and is_unit(unit, kind)]

    def cells(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def numbers(self, column: int, *, gaps: bool = False) -> Floats:
        """A column as it is written. With `gaps`, a missing value is NaN and not an error."""
        if multiplier := self.headings[column].multiplier:
            raise InputError(
                f"{self.path}, column {column + 1}: its heading holds a multiplier, "
                f"'{multiplier}'; write the numbers out in full, and remove it"
            )
        texts = self.cells(column)
        try:
            values = np.array(texts, dtype=float)
        except ValueError:
            values = np.array([self._number(row, text) for row, text in enumerate(texts)])
        bad = np.isinf(values) if gaps else ~np.isfinite(values)
        if bad.any():
            row = int(bad.argmax())
            found = f"'{texts[row]}'" if texts[row] else "nothing"
            raise self.error(row, f"column {column + 1} holds {found}; give a finite number")
        return values

    def quantities(
        self, column: int, kind: Kind, unit: str | None = None, *, gaps: bool = False
    ) -> Floats:
        """A column in SI. `unit` serves where the file gives none, and must agree where it does."""
        scale, offset = self.conversion(column, kind, unit)
        return self.numbers(column, gaps=gaps) * scale + offset

    def conversion(self, column: int, kind: Kind, unit: str | None = None) -> Conversion:
        written = self.headings[column].unit_of(kind)
        where = f"{self.path}, column {column + 1}"
        remedy = f"end its heading with one, like '[{kind.example_unit}]'"
        try:
            found = [conversion(text, kind, any_case=True) for text in (written, unit) if text]
        except UnitError as error:
            raise InputError(f"{where}: {error}; {remedy}") from None
        if not found:
            raise InputError(f"{where}: no unit of {kind.name} is given; {remedy}")
        if not all(map(math.isclose, found[0], found[-1])):
            raise InputError(
                f"{where}: the file says '{written}' but `units` says '{unit}'; "
                "correct the one that is wrong"
            )
        return found[0]

    def _number(self, row: int, text: str) -> float:
        value = cells.to_float(text)
        if value is None:
            raise self.error(
                row, f"'{text[:40]}' is not a plain number; write it like 1234.5, or remove the row"
            )
        return value


def read_table(path: Path, *, single_column: bool = False, remedy: str = "") -> Table:
    """Find the separator, the rows of numbers, and the headings above them.

    `remedy` ends the message for a file that has no such rows.
    """
    is_workbook = path.suffix.lower() in workbook.SUFFIXES + workbook.OTHER_SUFFIXES
    every_line, warnings = workbook.read_sheet(path) if is_workbook else (_text_lines(path), [])
    numbers = [number for number, line in enumerate(every_line, 1) if line.strip(_FILLING)]
    lines = [every_line[number - 1] for number in numbers]
    layout = cells.find_layout(
        [line for line in lines if not cells.is_comment(line)],
        single_column,
        ("\t",) if is_workbook else cells.SEPARATORS,
    )
    if layout is None:
        raise InputError(
            f"{path}: no rows of {'one number' if single_column else 'two or more numbers'} were "
            "found; give plain numbers, with tabs, spaces, commas or semicolons between the "
            f"columns{remedy}"
        )
    return _table(path, numbers, lines, layout, warnings)


def _table(
    path: Path, numbers: list[int], lines: list[str], layout: cells.Layout, warnings: list[str]
) -> Table:
    rows = [[] if cells.is_comment(line) else cells.split(line, layout.separator) for line in lines]
    first, last = _extent(rows, layout.numeric)
    body = [index for index in range(first, last + 1) if rows[index]]
    width = Counter(len(rows[index]) for index in body).most_common(1)[0][0]
    footer = [(numbers[index], rows[index]) for index in range(last + 1, len(lines)) if rows[index]]
    ignored = [f"{path.name}: the text from line {line} on is ignored" for line, _ in footer[:1]]
    table = Table(
        path,
        find_headings(lines[:first], layout.separator, max(width, layout.numeric[-1] + 1)),
        layout.numeric,
        [rows[index] for index in body],
        [numbers[index] for index in body],
        (*warnings, *ignored),
        lines[:first],
        footer,
    )
    _check_widths(table)
    check_decimal_marks(table, layout.separator)
    return table


def _text_lines(path: Path) -> list[str]:
    text = read_text(path, MOST_BYTES)
    if text.count("\n") > MOST_LINES:
        raise InputError(f"{path}: there are more than {MOST_LINES:,} lines; crop or thin the file")
    lines = text.split("\n")
    if max(map(len, lines)) > LONGEST_LINE:
        raise InputError(f"{path}: a line has over {LONGEST_LINE:,} characters; use a row a point")
    return lines


def _extent(rows: Sequence[Sequence[str]], numeric: tuple[int, ...]) -> tuple[int, int]:
    """The first and last rows of data. Damaged rows at the ends count, so none is lost unseen."""

    def is_data(row: Sequence[str]) -> bool:
        lead, *others = (row[column] if column < len(row) else "" for column in numeric)
        damaged = cells.is_damaged_number(lead) and all(map(cells.is_number, others))
        if not others and not lead.strip("-"):
            return False  # Above a single column, dashes are a rule or stand for no unit.
        return cells.is_number(lead) or damaged

    first = next(i for i, row in enumerate(rows) if set(cells.numeric_columns(row)) >= set(numeric))
    while first > 0 and is_data(rows[first - 1]):
        first -= 1
    last = next(i for i in reversed(range(len(rows))) if is_data(rows[i]))
    return first, last


def _check_widths(table: Table) -> None:
    width = len(table.headings)
    for index, row in enumerate(table.rows):
        if len(row) > width and not row[width].startswith("#"):
            raise table.error(
                index,
                f"this row has {len(row)} cells but the table has {width} columns; "
                "remove the extra cell, or the comma inside a number",
            )


def check_decimal_marks(table: Table, separator: str) -> None:
    texts = [text for column in table.numeric for text in table.cells(column)]
    doubtful = cells.doubtful_mark(texts, separator)
    if doubtful is not None:
        raise table.error(
            texts.index(doubtful) % len(table.rows),
            f"'{doubtful}' is ambiguous: its mark may be decimal or may separate thousands; "
            "use decimal points throughout, commas between columns, and no thousands separator",
        )
