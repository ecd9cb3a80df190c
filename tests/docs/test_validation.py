"""The manual's tables against the commands that it gives for them."""

import re

import pytest

from tests.docs.pages import PAGES, agrees, read
from validation.topics import QUICK, SLOW, WITH_SHARED

TABLE = re.compile(r"`python -m validation ([\w-]+)`.*\n\n((?:\|.*\n)+)")
TABLES = [found for page in PAGES for found in TABLE.findall(read(page))]


def test_each_topic_has_one_table():
    assert sorted(name for name, _ in TABLES) == sorted(QUICK | SLOW | WITH_SHARED)


@pytest.mark.parametrize("name", QUICK)
def test_the_table_is_what_its_command_prints(name):
    headings, _, *rows = dict(TABLES)[name].splitlines()
    for quoted, cells in zip([headings, *rows], QUICK[name](), strict=True):
        printed = f"| {' | '.join(cells)} |"
        # Another processor rounds differently.
        assert agrees(quoted, printed, rel=1e-3), f"{quoted}\n{printed}"
