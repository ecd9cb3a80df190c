"""The files of one load case."""

import itertools
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from parallel_gear.contact.path import GEARS
from parallel_gear.export.cells import under_flank
from parallel_gear.export.columns import Column, Columns, Files, read_column, read_group, under
from parallel_gear.export.flank_files import depth_files, element_files, fillet_files
from parallel_gear.export.paraview import write_grid
from parallel_gear.export.shapes import flank_shape, unrolled
from parallel_gear.export.spreadsheet import write_columns
from parallel_gear.export.thesis import Step, thesis_files
from parallel_gear.store.stored import Stored

_COMPONENTS = ("sigma_x", "sigma_z", "tau_xz")


def case_files(stored: Stored, case: str, steps: Sequence[Step] | None) -> Files:
    group, summary = f"cases/{case}", stored.summary["cases"][case]
    flank = summary.get("flank", "drive")
    yield from _table(stored, f"{group}/mesh", "mesh")
    yield from element_files(stored, f"{group}/pitting", "contact", flank)
    yield from element_files(stored, f"{group}/wear", "wear", flank)
    for gear in GEARS:
        if columns := read_group(stored, f"{group}/bending/{gear}"):
            yield from fillet_files(stored, f"{gear}_fillet", columns)
        yield from _table(stored, f"{group}/bending/{gear}/history", f"{gear}_fillet_history")
    yield from _section_files(stored, group, summary.get("ehl", {}), flank, steps)
    for number, section in summary.get("sections", {}).items():
        own = f"sections/{number}"
        yield from under(
            own, _section_files(stored, f"{group}/{own}", section["ehl"], flank, steps)
        )


def _table(stored: Stored, group: str, name: str) -> Files:
    if columns := read_group(stored, group):
        yield f"{name}.csv", partial(write_columns, columns)


def _section_files(
    stored: Stored, group: str, ehl: dict[str, Any], flank: str, steps: Sequence[Step] | None
) -> Files:
    yield from under("thesis", thesis_files(stored, group, ehl, steps))
    yield from _table(stored, f"{group}/ehl/cycle", "cycle")
    for gear in GEARS:
        if columns := read_group(stored, f"{group}/fatigue/{gear}"):
            shape = flank_shape(stored, gear, flank)
            yield from depth_files(f"{gear}_criteria", columns, shape, ehl["face_m"])
        if (worst := f"{group}/stress/worst/{gear}") in stored:
            history = _history(stored, f"{worst}/s", worst)
            yield f"{gear}_stress_history.csv", partial(write_columns, history)
    histories, fields = f"{group}/stress/histories", f"{group}/stress/fields"
    for number in itertools.takewhile(lambda k: f"{histories}/{k}" in stored, itertools.count()):
        history = _history(stored, f"{histories}/s", f"{histories}/{number}")
        yield f"stress_history_{number}.csv", partial(write_columns, history)
    for number in range(len(stored[f"{fields}/s"]) if fields in stored else 0):
        for gear in GEARS:
            writer = partial(_write_field, stored, fields, gear, number, ehl["face_m"])
            yield f"{gear}_stress_field_{number}.vtu", writer


def _history(stored: Stored, s: str, group: str) -> Columns:
    """Every row says which point it is of."""
    columns = {"s": read_column(stored, s)} | read_group(stored, group)
    place, count = stored[f"{group}/sigma_x"].attributes, len(stored[s])
    return columns | {
        "gear": Column(np.full(count, place["gear"])),
        **{key: Column(np.full(count, place[f"{key}_m"]), "m") for key in ("position", "depth")},
    }


def _write_field(
    stored: Stored, group: str, gear: str, number: int, face: float, path: Path
) -> None:
    """On the half-plane in which it was computed."""
    sheet = under_flank(stored[f"{group}/x"][()], stored[f"{group}/depth"][()], face)
    columns = {
        name: Column(stored[f"{group}/{gear}/{name}"][number].ravel(), "Pa") for name in _COMPONENTS
    }
    columns["s"] = Column(np.full(sheet.rows.size, stored[f"{group}/s"][number]), "m")
    write_grid(unrolled(sheet), sheet.cells, columns, path)
