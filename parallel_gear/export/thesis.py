"""Tables 5.3 to 5.5 of Khaustov's thesis, with its columns, their order and their units."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.contact.path import GEARS
from parallel_gear.errors import InputError
from parallel_gear.export.columns import Column, Files
from parallel_gear.export.spreadsheet import write_columns
from parallel_gear.report.steps import metres
from parallel_gear.store.stored import Stored
from parallel_gear.stress.field import stress_field
from parallel_gear.stress.material_grid import layer_depths

Step = float | str
"""A position s, or one of `_WORDS`."""

_WORDS = ("peak", "all")
_PER_SI = {"mm": 1e3, "um": 1e6, "GPa": 1e-9}
_ROUNDING = 0.5e-6
"""An end of the path may be given as it is printed, to the micrometre."""


class _Row(NamedTuple):
    """Where a step is stored."""

    group: str
    row: int
    s: float


def parse_step(step: Step) -> Step:
    try:
        return step if step in _WORDS else metres(step)
    except InputError as error:
        raise InputError(f"{error} Or give one of the words peak, all.") from None


def thesis_files(
    stored: Stored, section: str, ehl: dict[str, Any], steps: Sequence[Step] | None
) -> Files:
    """`ehl` is the section's entry in the summary."""
    group = f"{section}/ehl"
    if group not in stored:
        if steps:
            remedy = "Set output.keep to fields" if ehl else "Add ehl to the analyses"
            raise InputError(
                f"{stored.folder} has no steps of {section}. {remedy}, and run the job again."
            )
        return
    rows, half_width = _stored_steps(stored, group), ehl["hertz_half_width_m"]
    index = {
        "step": Column(np.array(list(rows))),
        "s": _in("mm", np.array([row.s for row in rows.values()])),
        "a": _in("mm", np.full(len(rows), half_width)),
    }
    yield "cycle.csv", partial(_write_cycle, stored, f"{group}/cycle")
    yield "steps.csv", partial(write_columns, index)
    for number in sorted(_chosen(stored, group, rows, steps)):
        yield f"{number:06d}_contact.csv", partial(_write_contact, stored, rows[number], half_width)
        yield f"{number:06d}_stress.csv", partial(_write_stress, stored, rows[number], half_width)


def _stored_steps(stored: Stored, ehl: str) -> dict[int, _Row]:
    rows: dict[int, _Row] = {}
    for group in (group for group in (f"{ehl}/peak", ehl) if f"{group}/step" in stored):
        numbers, s = (stored[f"{group}/{name}"][()].tolist() for name in ("step", "s"))
        rows |= {number: _Row(group, row, s[row]) for row, number in enumerate(numbers)}
    return dict(sorted(rows.items()))


def _chosen(
    stored: Stored, ehl: str, rows: dict[int, _Row], steps: Sequence[Step] | None
) -> set[int]:
    has_fields, (start, end) = f"{ehl}/step" in stored, stored[f"{ehl}/cycle/s"][()][[0, -1]]
    if steps is None:
        steps = ["peak", 0.0] if has_fields and start <= 0 <= end else ["peak"]
    chosen: set[int] = set()
    for step in steps:
        if step == "peak":
            chosen.add(int(stored[f"{ehl}/peak/step"][0]))
        elif not has_fields:
            raise InputError(
                f"{stored.folder} has only the peak's step of {ehl}. Set output.keep to fields, "
                "and run the job again."
            )
        elif isinstance(step, str):
            chosen.update(rows)
        elif start - _ROUNDING <= step <= end + _ROUNDING:
            chosen.add(min((abs(row.s - step), number) for number, row in rows.items())[1])
        else:
            raise InputError(
                f"The step at {step * 1e3:g} mm is not on the path of {ehl} in {stored.folder}. "
                f"Give {start * 1e3:.3f} to {end * 1e3:.3f} mm."
            )
    return chosen


def _in(units: str, values: Floats) -> Column:
    return Column(values.astype(float) * _PER_SI[units], units)


def _write_cycle(stored: Stored, group: str, path: Path) -> None:
    """Table 5.3."""

    def read(name: str) -> Floats:
        return stored[f"{group}/{name}"][()]

    radii, speeds = ([read(f"{name}_{gear}") for gear in GEARS] for name in ("radius", "speed"))
    columns = {
        "s": _in("mm", read("s")),
        "central_film": _in("um", read("central_film")),
        "max_pressure": _in("GPa", read("max_pressure")),
        "min_film": _in("um", read("min_film")),
        "radius_pinion": _in("mm", radii[0]),
        "radius_wheel": _in("mm", radii[1]),
        "relative_radius": _in("mm", radii[0] * radii[1] / (radii[0] + radii[1])),
        "speed_pinion": Column(speeds[0], "m/s"),
        "speed_wheel": Column(speeds[1], "m/s"),
        "mean_speed": Column((speeds[0] + speeds[1]) / 2, "m/s"),
        "carried_load": Column(read("carried_load"), "N/m"),
    }
    write_columns(columns, path)


def _write_contact(stored: Stored, step: _Row, half_width: float, path: Path) -> None:
    """Table 5.4."""

    def read(name: str) -> Floats:
        return stored[f"{step.group}/{name}"][step.row]

    film, offset = read("film").astype(float), read("offset_pinion")
    columns = {
        "x/a": Column(stored[f"{step.group}/x"][()] / half_width),
        "pressure": _in("GPa", read("pressure")),
        "film": _in("um", film),
        "offset_pinion": _in("um", offset),
        "offset_wheel": _in("um", offset - film),
        **{f"traction_{gear}": Column(read(f"traction_{gear}"), "Pa") for gear in GEARS},
        "regime": Column(read("regime")),
    }
    write_columns(columns, path)


def _write_stress(stored: Stored, step: _Row, half_width: float, path: Path) -> None:
    """Table 5.5, in single precision as the loads are, on the layers of `stress/fields`."""

    x, pressure = stored[f"{step.group}/x"][()], stored[f"{step.group}/pressure"][step.row]
    depths = layer_depths(half_width, stored.job["fatigue"]["depths"])
    columns = {
        "x/a": Column(np.repeat(x / half_width, depths.size).astype(np.float32)),
        "z/a": Column(np.tile(depths / half_width, x.size).astype(np.float32)),
    }
    for gear in GEARS:
        traction = stored[f"{step.group}/traction_{gear}"][step.row]
        field = stress_field(pressure, traction, np.ptp(x) / (x.size - 1), depths)
        for name, values in zip(("sigma_x", "sigma_z", "tau_xz"), field, strict=True):
            columns[f"{name}_{gear}"] = Column(values.ravel().astype(np.float32), "Pa")
    write_columns(columns, path)
