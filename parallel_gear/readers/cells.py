"""A table's separator, and the numbers in its cells."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

SPACES = " "
# A comma comes last, because with any other separator it may be a decimal mark.
SEPARATORS = ("\t", ";", "|", SPACES, ",")
_SAMPLE_LINES = 200
_NUMBER = re.compile(r"[-+−]?(?:\d+(?:[.,]\d+)*\.?|[.,]\d+)(?:[eEdD][-+−]?\d+)?")
_PERHAPS_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}(?:[.,]\d{3})+")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?])")
_DAMAGE = re.compile(rf"\d|^[-+]?(?i:inf)(?:inity)?$|{_SPREADSHEET_ERROR.pattern}")
_TO_PYTHON = str.maketrans(",−dD", ".-ee")
_MISSING = frozenset({"", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "---"})


class Layout(NamedTuple):
    separator: str
    numeric: tuple[int, ...]
    """The columns that hold numbers in a typical row."""


def split(line: str, separator: str) -> list[str]:
    """A line's cells, trimmed, without the empty ones at its end."""
    if '"' in line:
        cells = next(csv.reader([line.strip(" ")], delimiter=separator, skipinitialspace=True))
    elif separator == SPACES:
        return line.split()
    else:
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_comment(line: str) -> bool:
    return line.startswith(("#", "%")) and not _SPREADSHEET_ERROR.match(line)


def is_damaged_number(cell: str) -> bool:
    """Whether a cell that is no number was more likely meant as one than as a word."""
    return cell.lower() in _MISSING or _DAMAGE.search(cell) is not None


def numeric_columns(cells: Sequence[str]) -> tuple[int, ...]:
    return tuple(index for index, cell in enumerate(cells) if is_number(cell))


def find_layout(
    lines: Sequence[str], single_column: bool = False, separators: Sequence[str] = SEPARATORS
) -> Layout | None:
    """The separator that gives the most rows of one pattern, with two or more numbers in each.

    With `single_column`, a row has just one number.
    """
    sample = lines[:: max(1, len(lines) // _SAMPLE_LINES)]
    best, most_rows = None, 0
    for separator in separators:
        patterns = (numeric_columns(split(line, separator)) for line in sample)
        counts = Counter(each for each in patterns if each and (len(each) == 1) == single_column)
        for pattern, rows in counts.most_common(1):
            if rows > most_rows:
                best, most_rows = Layout(separator, pattern), rows
    return best


def to_float(cell: str) -> float | None:
    """NaN for a cell that marks a missing value, and None for one that is no number."""
    if cell.lower() in _MISSING:
        return float("nan")
    if not is_number(cell) or cell.count(",") + cell.count(".") > 1:
        return None
    return float(cell.translate(_TO_PYTHON))


def doubtful_mark(cells: Sequence[str], separator: str) -> str | None:
    """A cell whose point or comma might separate thousands, if the other cells leave a doubt."""
    commas = [cell for cell in cells if "," in cell and is_number(cell)]
    if not commas and separator != ";":
        return None
    points = [cell for cell in cells if "." in cell and is_number(cell)]
    if commas and points:
        return min(commas, points, key=len)[0]
    marked = commas or points
    if marked and all(_PERHAPS_THOUSANDS.fullmatch(cell) for cell in marked):
        return marked[0]
    return None
