"""The names and units above a table's columns."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from parallel_gear.readers.cells import SPACES, split
from parallel_gear.readers.kinds import Kind
from parallel_gear.readers.units import is_unit

_BRACKETED = re.compile(r"(.*?)[\[(]((?:[^\[\]()]|\([^()]*\))*)[\])]")
_BETWEEN_WORDS = re.compile(r"[\s_/,]+")
_MULTIPLIER = re.compile(
    r"(?<![^\W_])(?:[x×*] ?10+|(?:[x×*] ?)?(?:10\^[-−]?\d+|10⁻?[²³⁶⁹]|1e[-+]?\d+)"
    r"|thousands?|millions?)(?![^\W_])",
    re.IGNORECASE,
)
_THOUSANDS_OF_A_UNIT = re.compile(r"(?<=[ _])1000+(?=[ _]\S+$)")
_COUNTS = ("1", "cycles", "revs")
_UP_TO_A_BRACKET = re.compile(r"[^\s,;|\])][^\])]*[\])]")
_LONGEST_HEADING = 200


class Heading(NamedTuple):
    name: str = ""
    unit: str | None = None
    """As given in brackets or in a row of units."""

    def unit_of(self, kind: Kind) -> str | None:
        """The stated unit, or else one of this kind that ends the name: 'x_mm', 'load in N/mm'."""
        if self.unit:
            return self.unit
        starts = [0, *(match.end() for match in _BETWEEN_WORDS.finditer(self.name))]
        start = next((start for start in starts if is_unit(self.name[start:], kind)), None)
        return (
            None if start is None or _opens_a_rate(self.name[:start], kind) else self.name[start:]
        )

    @property
    def multiplier(self) -> str | None:
        """What in the name says that the numbers are scaled: 'x1000', '10^6', 'million'."""
        found = _MULTIPLIER.search(self.name)
        if found is None and not self.unit:
            found = _THOUSANDS_OF_A_UNIT.search(self.name)
        return found[0] if found else None

    def __str__(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    @property
    def first_word(self) -> str:
        return re.split(r"[\W_]", self.name.lower())[0]


def find_headings(lines_above: Sequence[str], separator: str, width: int) -> list[Heading]:
    """Headings from the last line above the numbers, or the last two if one holds the units.

    A line with fewer cells than the table is wide is a title, and gives no headings.
    """
    rows = [_header_cells(line, separator, width) for line in lines_above[-2:]]
    if not rows or len(rows[-1]) < width:
        return [Heading()] * width
    last = [_heading(cell) for cell in rows[-1]]
    if len(rows) == 1 or len(rows[0]) < len(last) or not _is_row_of_units(last):
        return last
    last += [Heading()] * (len(rows[0]) - len(last))
    return [_with_unit(_heading(cell), below) for cell, below in zip(rows[0], last, strict=True)]


def _opens_a_rate(text: str, kind: Kind) -> bool:
    """Whether a unit that follows is a denominator, as in 'hours per day', 'h/year' or 'rad/s'.

    In 's/mm' it is not: one letter before a slash is a symbol, unless it is a unit of this kind.
    """
    word = _BETWEEN_WORDS.sub(" ", text).strip().rpartition(" ")[2]
    if not text.rstrip().endswith("/"):
        return word.lower() == "per"
    return word.lower() in _COUNTS or is_unit(word, kind if len(word) == 1 else None)


def _with_unit(heading: Heading, below: Heading) -> Heading:
    """Two units that differ are both kept, so that the column is refused if it is used."""
    units = {heading.unit or "", below.unit or below.name} - {"", "-"}
    return Heading(heading.name, " or ".join(sorted(units)) or None)


def _header_cells(line: str, separator: str, width: int) -> list[str]:
    """Names may hold spaces, and a header in a comment may have a separator of its own."""
    line = line.lstrip("#%")
    cells = split(line, separator)
    if len(cells) == width or (len(cells) > width and separator != SPACES):
        return cells
    others = (
        _UP_TO_A_BRACKET.findall(line[: _LONGEST_HEADING * width]),
        re.split(r"\s{2,}", line.strip()),
        split(line, ","),
    )
    return next((other for other in others if len(other) == width), [])


def _heading(cell: str) -> Heading:
    cell = cell[:_LONGEST_HEADING]
    match = _BRACKETED.fullmatch(cell)
    return Heading(match[1].strip(), match[2].strip()) if match else Heading(cell)


def _is_row_of_units(headings: Sequence[Heading]) -> bool:
    names = [heading.name for heading in headings if heading.name not in ("", "-")]
    return all(is_unit(name) for name in names)
