"""Duty cycles: a table of steady blocks, or torque and speed against time."""

import difflib
import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.duty.block import Block
from parallel_gear.duty.history import History
from parallel_gear.errors import InputError
from parallel_gear.readers import openfast
from parallel_gear.readers.cells import is_number
from parallel_gear.readers.kinds import ROTATIONAL_SPEED, TIME, TORQUE
from parallel_gear.readers.table import Table, read_table

Columns = Mapping[str, str | None]
"""The heading that the job gives for each of time, torque, speed, duration, cycles and name."""

_KINDS = {"time": TIME, "duration": TIME, "torque": TORQUE, "speed": ROTATIONAL_SPEED}
_WORDS = {"cycles": ("cycles", "revolutions", "revs"), "name": ("name", "case")}
_PLAIN_COUNTS = (None, "-", "1", "rev", "revs", "revolutions", "cycles")
_TOTALS = ("total", "totals", "sum")
_GAP = 100
"""In median steps."""
_MOST_HEADINGS_SHOWN = 12


def read_history(path: Path, columns: Columns) -> tuple[History, list[str]]:
    is_openfast = path.suffix.lower() in openfast.SUFFIXES
    table = openfast.read_openfast(path) if is_openfast else read_table(path)
    if len(table.rows) < 2:
        raise InputError(f"{path}: a history needs two or more rows; check that it is whole")
    time, torque, speed = (_values(table, each, columns) for each in ("time", "torque", "speed"))
    steps, warnings = np.diff(time), list(table.warnings)
    if (steps < 0).any():
        raise table.error(int(np.argmax(steps < 0)) + 1, "the time goes back; sort the rows by it")
    if not steps.any():
        raise table.error(0, "the time never moves on; check time_column")
    if steps.max() > _GAP * np.median(steps[steps > 0]):
        line = table.lines[int(steps.argmax()) + 1]
        warnings.append(
            f"{path.name}: {steps.max():g} s pass before line {line}, "
            "far more than between other rows. The gears are taken to run on through that gap."
        )
    return History(time, torque, speed), warnings


def read_blocks(path: Path, columns: Columns) -> tuple[list[Block], Table]:
    """A block for each row of the table. Without a column of names, they are row_1, row_2, …"""
    table = read_table(path)
    torque, speed = (_values(table, role, columns).tolist() for role in ("torque", "speed"))
    role = _measure(table, columns)
    lengths = _values(table, role, columns)
    _check_last_rows(table, [_column(table, each, columns) for each in ("torque", "speed", role)])
    if (lengths < 0).any():
        raise table.error(int(np.argmax(lengths < 0)), f"the {role} must not be negative")
    names = [f"row_{number}" for number in range(1, len(table.rows) + 1)]
    if columns.get("name") or _candidates(table, "name"):
        names = table.cells(_column(table, "name", columns))
    blocks = []
    for row, length in enumerate(lengths.tolist()):
        if role == "cycles" and length and not speed[row]:
            raise table.error(row, "at standstill there are no cycles; give a speed, or durations")
        build = Block.of_cycles if role == "cycles" and length else Block.of_duration
        blocks.append(build(names[row], torque[row], speed[row], length))
    return blocks, table


def _check_last_rows(table: Table, used: list[int]) -> None:
    """Every row weighs in the life, so no total may pass for a case, nor a case for a footer."""
    if any(cell.lower().rstrip(":") in _TOTALS for cell in table.rows[-1]):
        raise table.error(-1, "this row seems to hold totals, and not a load case; remove it")
    for line, row in table.footer:
        cells = dict(enumerate(row))
        if sum(bool(re.search(r"\d", cells.get(column, ""))) for column in used) >= 2:
            column = next(each for each in table.numeric if not is_number(cells.get(each, "")))
            raise InputError(
                f"{table.path}, line {line}: column {column + 1} holds "
                f"'{cells.get(column, '')[:40]}' where the rows above hold numbers; write a "
                "plain number, or remove the row if it is no load case"
            )


def _measure(table: Table, columns: Columns) -> str:
    """Whether the rows' lengths are durations or cycles."""
    roles = ("duration", "cycles")
    found = [role for role in roles if columns.get(role)]
    found = found or [role for role in roles if _candidates(table, role)]
    if len(found) != 1:
        raise InputError(
            f"{table.path}: a duty table needs one column like 'duration [h]' or 'cycles', but the "
            f"headings are {_headings(table)}; add one, or give duration_column or cycles_column"
        )
    return found[0]


def _values(table: Table, role: str, columns: Columns) -> Floats:
    column = _column(table, role, columns)
    if role in _KINDS:
        return table.quantities(column, _KINDS[role])
    if (unit := table.headings[column].unit) not in _PLAIN_COUNTS:
        raise InputError(
            f"{table.path}, column {column + 1}: cycles are a plain count, not one in '{unit}'; "
            "write them out like 2.5e6"
        )
    return table.numbers(column)


def _candidates(table: Table, role: str) -> list[int]:
    """By their units, or for a count or a name by their headings."""
    if role in _KINDS:
        return table.columns_of(_KINDS[role])
    return [k for k, heading in enumerate(table.headings) if heading.name.lower() in _WORDS[role]]


def _column(table: Table, role: str, columns: Columns) -> int:
    """The one that the job names, or else the only one that can be meant."""
    names, wanted = [heading.name for heading in table.headings], columns.get(role)
    if wanted is None:
        found, fault = _candidates(table, role), f"no single column is plainly the {role}"
        example = f"{role} [{_KINDS[role].example_unit}]" if role in _KINDS else role
        remedy = f"head just one like '{example}', or name it with {role}_column"
    else:
        spellings = [
            (name, f"{name} [{unit}]", f"{name} ({unit})") for name, unit in table.headings
        ]
        found = [k for k, each in enumerate(spellings) if wanted in each]
        fault = f"{len(found) or 'no'} columns are headed '{wanted}'"
        near = difflib.get_close_matches(wanted, names, n=1) if not found else []
        remedy = f"did you mean '{near[0]}'?" if near else f"check {role}_column"
    if len(found) != 1:
        raise InputError(f"{table.path}: {fault}, among {_headings(table, found)}; {remedy}")
    return found[0]


def _headings(table: Table, columns: list[int] | None = None) -> str:
    headings = [table.headings[column] for column in columns] if columns else table.headings
    shown = [f"'{heading}'" for heading in headings if heading.name]
    more = ", …" if len(shown) > _MOST_HEADINGS_SHOWN else ""
    return ", ".join(shown[:_MOST_HEADINGS_SHOWN]) + more or "none"
