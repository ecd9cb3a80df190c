"""The manual's pages, and what they hold."""

import re
from typing import NamedTuple

import pytest

from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r'^```(\w*)(?: title="(.+)")?\n((?s:.*?))^```$', re.MULTILINE)
NUMBER = re.compile(r"[-+]?\d(?:[\d,]*\d)?(?:\.(\d+))?")


class Block(NamedTuple):
    page: str
    line: int
    language: str
    title: str | None
    """The file to save it as."""
    text: str


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page):
    text = read(page)
    for match in FENCE.finditer(text):
        yield Block(page.name, text.count("\n", 0, match.start()) + 1, *match.groups())


def agrees(quoted, printed, rel):
    """The same words, and numbers within `rel` or one in their last digit."""
    quoted, printed = (" ".join(line.replace("−", "-").split()) for line in (quoted, printed))
    if NUMBER.sub("#", quoted) != NUMBER.sub("#", printed):
        return False
    for ours, theirs in zip(NUMBER.finditer(quoted), NUMBER.finditer(printed), strict=True):
        last_digit = 1.01 * 10.0 ** -len(ours[1]) if ours[1] else 0
        expected, found = (float(each[0].replace(",", "")) for each in (ours, theirs))
        if found != pytest.approx(expected, rel=rel, abs=last_digit):
            return False
    return True
