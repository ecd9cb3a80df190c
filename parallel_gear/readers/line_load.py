"""A table of load per unit face width along the line of action."""

from pathlib import Path

import numpy as np

from parallel_gear.errors import InputError
from parallel_gear.gears.loading import LoadTable
from parallel_gear.readers.kinds import LENGTH, LINE_LOAD
from parallel_gear.readers.sampling import direction
from parallel_gear.readers.table import Table, read_table


def read_line_load(path: Path) -> tuple[LoadTable, list[str]]:
    """The table at rising s, and warnings about its file."""
    table = read_table(path)
    s_column, load_column = _columns(table)
    s, load = table.quantities(s_column, LENGTH), table.quantities(load_column, LINE_LOAD)
    sign = direction(table, s)
    if (load < 0).any():
        raise table.error(
            int(np.argmax(load < 0)), "the load is negative; give 0 where the teeth are apart"
        )
    thrice = np.flatnonzero(s[2:] == s[:-2])
    if thrice.size:
        raise table.error(int(thrice[0]) + 2, "this is the third row at one s; a jump takes two")
    return LoadTable(s[::sign].copy(), load[::sign].copy()), list(table.warnings)


def _columns(table: Table) -> tuple[int, int]:
    """They are told apart by their units, so their order and names are free."""
    loads = table.columns_of(LINE_LOAD)
    lengths = [column for column in table.columns_of(LENGTH) if column not in loads]
    if len(lengths) > 1:
        lengths = [column for column in lengths if table.headings[column].first_word == "s"]
    if len(lengths) != 1 or len(loads) != 1:
        found = ", ".join(f"'{heading}'" for heading in table.headings if heading.name)
        raise InputError(
            f"{table.path}: a line load needs one column of lengths and one of loads per length, "
            f"but the headings are {found or 'missing'}; write them like 's [mm]' and "
            "'line load [N/mm]', in the line above the numbers"
        )
    return lengths[0], loads[0]
