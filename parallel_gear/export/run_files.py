"""The files of a whole study: its traces and curves, and the campaign's sums."""

from functools import partial

from parallel_gear.contact.path import GEARS
from parallel_gear.export.columns import Files, read_column, read_group, under
from parallel_gear.export.flank_files import (
    depth_files,
    element_files,
    fillet_files,
    of_unit_area,
    surface_map,
)
from parallel_gear.export.shapes import flank_shape
from parallel_gear.export.spreadsheet import write_columns
from parallel_gear.store.stored import Stored

_CURVES = {
    "reliability": "campaign/reliability",
    "observed_fit": "campaign/observed/fit",
    **{f"{gear}_sn_curve": f"campaign/sn_curve/{gear}" for gear in GEARS},
    **{f"{gear}_trace": f"surfaces/{gear}" for gear in GEARS},
    **{f"{gear}_running_in": f"running_in/{gear}" for gear in GEARS},
}
_OBSERVED = {"failures": ("failures", "median_rank"), "suspensions": ("suspensions",)}


def run_files(stored: Stored) -> Files:
    for name, group in _CURVES.items():
        if columns := read_group(stored, group):
            yield f"{name}.csv", partial(write_columns, columns)
    observed = read_group(stored, "campaign/observed")
    for name, keys in _OBSERVED.items():
        if name in observed:
            yield f"observed_{name}.csv", partial(write_columns, {k: observed[k] for k in keys})
    if "campaign" in stored:
        yield from under("campaign", _sums(stored))


def _sums(stored: Stored) -> Files:
    for gear in GEARS:
        if (name := f"campaign/root_damage/{gear}") in stored:
            grid = read_group(stored, f"campaign/root_grid/{gear}")
            columns = grid | {"damage": read_column(stored, name)}
            yield from fillet_files(stored, f"{gear}_root_damage", columns)
    each_flank = stored.summary["campaign"].get("by_flank", {})
    for flank in each_flank:
        yield from under(flank, _flank_sums(stored, f"campaign/by_flank/{flank}", flank))
    if not each_flank and "geometry" in stored.summary:
        flank = next(iter(stored.summary["cases"].values()))["flank"]
        yield from under(flank, _flank_sums(stored, "campaign", flank))


def _flank_sums(stored: Stored, group: str, flank: str) -> Files:
    for gear in GEARS:
        if (name := f"{group}/flank_damage/{gear}") in stored:
            grid = read_group(stored, f"campaign/flank_grid/{gear}")
            columns = grid | {"damage": read_column(stored, name)}
            shape = flank_shape(stored, gear, flank)
            yield from depth_files(f"{gear}_flank_damage", columns, shape, 0.0)
        if (name := f"{group}/pitting_damage/{gear}") in stored:
            yield from _pitting_files(stored, name, gear, flank)
    yield from element_files(stored, f"{group}/wear", "wear", flank)


def _pitting_files(stored: Stored, name: str, gear: str, flank: str) -> Files:
    """The campaign has the worse flank's elements. The other's may differ, and are its cases'."""
    cases = stored.summary["cases"]
    own = next(f"cases/{case}/pitting" for case in cases if cases[case]["flank"] == flank)
    is_worse = stored[f"campaign/pitting_damage/{gear}"].attributes["flank"] == flank
    if is_worse or stored.summary["geometry"]["type"] in ("spur", "helical"):
        columns = read_group(stored, f"campaign/pitting_grid/{gear}")
    elif own in stored:
        names = {"position": f"{gear}/position", "face": "face", "area": f"{gear}/area"}
        columns = {key: read_column(stored, f"{own}/{each}") for key, each in names.items()}
    else:
        return
    columns["damage"] = read_column(stored, name)
    columns |= of_unit_area(stored, columns, "damage")
    yield f"{gear}_pitting_damage.csv", partial(write_columns, columns)
    yield f"{gear}_pitting_damage.vtu", surface_map(stored, gear, flank, columns)
