"""What each type of gears cannot be asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from parallel_gear.job.faults import Fault, at_key
from parallel_gear.study import GEARS

if TYPE_CHECKING:
    from parallel_gear.job.schema import Job

_LOAD_KEYS = {
    "line_load": ("spur", "helical"),
    "deflection": ("spiral_bevel",),
    "tables": ("tables",),
}
"""Keys of a load case, and the types that take them."""


def check_gear_type(job: Job) -> None:
    kind = job.gears.type
    for index, case in enumerate(job.load_cases or ()):
        for name, kinds in _LOAD_KEYS.items():
            if kind not in kinds:
                with at_key("load_cases", index):
                    case.refuse_all(name, reason=f"needs gears.type {' or '.join(kinds)}")
    if kind in ("spiral_bevel", "tables"):
        _refuse_cylindrical_models(job)
    if kind == "tables":
        _check_tabulated(job)


def _refuse_cylindrical_models(job: Job) -> None:
    only = "this is modelled for spur and helical gears only; remove it"
    for name in ("profile_updates", "balance_shifts"):
        if getattr(job.wear, name):
            raise Fault(only, "wear", name)
    for gear in GEARS:
        if (roughness := job.gears.gear(gear).roughness) is None:
            continue
        asked = {
            "form": roughness.form == "involute",
            "anchor": roughness.anchor is not None,
            "align": roughness.align == "auto",
        }
        for name in filter(asked.get, asked):
            raise Fault(only, "gears", gear, "roughness", name)


def _check_tabulated(job: Job) -> None:
    if "ehl" in job.analyses:
        raise Fault(
            "ehl and fatigue follow a section through time, which tables do not give; "
            "remove them, or describe the gears by their geometry",
            "analyses",
        )
    job.refuse_all("duty_cycle", reason="gives no tables, so list load_cases in its place")
    with at_key("output"):
        job.output.refuse_geometry("tables")
    for gear in GEARS:
        if (roughness := job.gears.gear(gear).roughness) is not None:
            with at_key("gears", gear, "roughness"):
                roughness.refuse_all("synthetic", "align", reason="serves the EHL only")
