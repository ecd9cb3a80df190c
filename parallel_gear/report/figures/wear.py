"""The duty's wear along the path of contact, and the pointing error that grows from it."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from parallel_gear.contact.path import GEARS
from parallel_gear.report.figures import maps
from parallel_gear.report.figures.sheet import (
    ALONG_THE_FLANK,
    ALONG_THE_PATH,
    BLUE,
    COLOURS,
    GREY,
    LIMIT,
    curve,
    label,
    panels,
)
from parallel_gear.report.thinning import strips
from parallel_gear.store.stored import Stored


def wear(stored: Stored) -> Figure:
    s, face = (stored[f"campaign/wear/{name}"][:] for name in ("s", "face"))
    depths = {gear: stored[f"campaign/wear/{gear}/depth"][:] * 1e6 for gear in GEARS}
    wide = maps.has_width(face)
    figure, grid = panels(
        1 + wide, 2, height=2.4, bars="each" if wide else "none", between_rows=0.9
    )
    edges = maps.cell_edges(grid[0, 0], s.min(), s.max())
    for name, values in (depths | {"both": depths["pinion"] + depths["wheel"]}).items():
        deepest = np.fmax.reduce(strips(s, face, values, edges)[1])
        curve(grid[0, 0], (edges[1:] + edges[:-1]) * 500, deepest, COLOURS.get(name, GREY), name)
    label(grid[0, 0], "Deepest across the face" if wide else "", ALONG_THE_PATH, "Wear depth, µm")
    _draw_pointing_error(grid[0, 1], stored)
    for axes, gear in zip(grid.flat[2:], GEARS, strict=False):
        maps.draw_points(axes, stored[f"campaign/wear/{gear}/position"][:], face, depths[gear])
        label(axes, f"{gear.capitalize()}: wear depth, µm", ALONG_THE_FLANK, "Face, mm")
    return figure


def _draw_pointing_error(axes: Axes, stored: Stored) -> None:
    """At the duty's mean rate, as the life takes it."""
    campaign, settings = stored.summary["campaign"], stored.job["wear"]
    found, duration = campaign["wear"], campaign["duration_s"]
    grown, depth = found["max_pointing_error_rad"], found["max_depth_m"]
    when_new = settings["initial_error"] * grown / depth if depth else 0.0
    time = np.array([0, 1.1 * max(duration, found.get("life_s") or 0)])
    curve(axes, time / 3600, np.degrees(when_new + grown * time / duration), BLUE)
    axes.axvline(duration / 3600, color=GREY, linestyle=":", label="end of the duty")
    if (limit := settings["pointing_limit"]) is not None:
        axes.axhline(math.degrees(limit), color=LIMIT, label="limit")
    axes.set_ylim(bottom=0)
    label(axes, x="Time, h", y="Wheel's pointing error, °")
