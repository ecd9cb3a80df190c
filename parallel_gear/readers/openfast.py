"""OpenFAST's text output: a row of channel names, a row of their units in brackets, and numbers."""

import re
from pathlib import Path

from parallel_gear.errors import InputError
from parallel_gear.readers.headings import Heading
from parallel_gear.readers.table import Table, check_decimal_marks
from parallel_gear.readers.text import MOST_BYTES, read_text

SUFFIXES = (".out", ".outb")

_UNIT = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)")
_MOST_HEADER_LINES = 50


def read_openfast(path: Path) -> Table:
    """A row that is cut short is refused: its last number may have lost its exponent."""
    if path.suffix.lower() == ".outb":
        raise InputError(
            f"{path}: OpenFAST's binary output is not read; set OutFileFmt to 1 or 3 for a .out "
            "file, or export the time, torque and speed as CSV"
        )
    lines = read_text(path, MOST_BYTES).split("\n")
    start = _line_of_names(path, lines)
    names, units = lines[start].split(), _UNIT.findall(lines[start + 1])
    if len(names) != len(units):
        raise InputError(
            f"{path}, line {start + 2}: there are {len(units)} units for {len(names)} channels; "
            "give each its unit, like (kN-m)"
        )
    numbers = [n for n, line in enumerate(lines, 1) if n > start + 2 and line.strip()]
    rows = [lines[number - 1].split() for number in numbers]
    headings = [Heading(name, unit.strip()) for name, unit in zip(names, units, strict=True)]
    table = Table(path, headings, tuple(range(len(names))), rows, numbers, ())
    for index, row in enumerate(rows):
        if len(row) != len(names):
            raise table.error(
                index,
                f"this row has {len(row)} values for {len(names)} channels; "
                "remove it if the simulation was cut short",
            )
    if any("," in lines[number - 1] for number in numbers):  # A spreadsheet has saved it.
        check_decimal_marks(table, "\t")
    return table


def _line_of_names(path: Path, lines: list[str]) -> int:
    for index in range(min(len(lines) - 1, _MOST_HEADER_LINES)):
        if lines[index].split()[:1] == ["Time"] and lines[index + 1].lstrip().startswith("("):
            return index
    raise InputError(
        f"{path}: a .out file is read as OpenFAST's, but no row of channels starts with Time, "
        "above a row of units; if it is a plain table, name it .csv or .txt"
    )
