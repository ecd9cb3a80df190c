"""The roughness on the flanks, as the analyses took it."""

from matplotlib.figure import Figure

from parallel_gear.contact.path import GEARS
from parallel_gear.report.case import pitch_position
from parallel_gear.report.figures.maps import mark_pitch_line
from parallel_gear.report.figures.sheet import ALONG_THE_FLANK, COLOURS, curve, label, panels
from parallel_gear.store.stored import Stored


def traces(stored: Stored) -> Figure:
    gears = [gear for gear in GEARS if f"surfaces/{gear}" in stored]
    figure, grid = panels(len(gears), height=1.5)
    for axes, gear in zip(grid.flat, gears, strict=True):
        position, name = stored[f"surfaces/{gear}/position"][:] * 1e3, ""
        if f"running_in/{gear}" in stored:
            new = stored[f"running_in/{gear}/height_before"][:]
            curve(axes, position, new * 1e6, "black", "worn off in running-in", linewidth=0.7)
            name = "run in"
        heights = stored[f"surfaces/{gear}/height"][:] * 1e6
        curve(axes, position, heights, COLOURS[gear], name, linewidth=0.7)
        mark_pitch_line(axes, pitch_position(stored, gear))
        found = stored.summary["surfaces"][gear]
        sizes = f"Ra {found['ra_m'] * 1e6:#.3g} µm, Rq {found['rq_m'] * 1e6:#.3g} µm"
        along = ALONG_THE_FLANK if gear == gears[-1] else ""
        label(axes, f"{gear.capitalize()}: {sizes}", along, "Height, µm")
    return figure
