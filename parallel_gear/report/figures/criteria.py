"""Flank fatigue over position and depth: a case's criteria, and the whole duty's damage."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import AxesImage

from parallel_gear.arrays import Floats
from parallel_gear.contact.path import GEARS
from parallel_gear.report.case import Case, pitch_position
from parallel_gear.report.figures import maps
from parallel_gear.report.figures.sheet import ALONG_THE_FLANK, Style, label, panels, share_scales
from parallel_gear.report.formats import CRITERIA, significant
from parallel_gear.report.thinning import raster
from parallel_gear.store.stored import Stored


class Layers(NamedTuple):
    """One gear's values, [column, layer]."""

    title: str
    position: Floats
    depth: Floats
    values: Floats


def criterion(case: Case, name: str) -> Figure:
    """Fatemi and Socie's damage is that of the whole case, so that 1 is its limit too."""
    found = {}
    for gear in GEARS:
        position, depth, values = (case[f"fatigue/{gear}/{n}"] for n in ("position", "depth", name))
        cycles = case.revolutions(gear) if name == "fatemi_socie" else 1.0
        found[gear] = Layers(gear.capitalize(), position, depth, cycles * values.astype(float))
    greatest = max(each.values.max() for each in found.values())
    if name == "fatemi_socie":
        return draw_maps(case.stored, found, maps.damage_scale(greatest), "Life used by this case")
    scale = maps.Scale(0, max(greatest, 1.05), limit=1.0)
    return draw_maps(case.stored, found, scale, f"{CRITERIA[name]} parameter")


def flank_damage(stored: Stored) -> Figure:
    found = {}
    for gear in GEARS:
        damage = stored[f"campaign/flank_damage/{gear}"]
        position, depth = (
            stored[f"campaign/flank_grid/{gear}/{name}"][:] for name in ("position", "depth")
        )
        title = f"{gear.capitalize()}'s {damage.attributes['flank']} flank"
        found[gear] = Layers(title, position, depth, damage[:])
    scale = maps.damage_scale(max(each.values.max() for each in found.values()))
    return draw_maps(stored, found, scale, "Life used by the duty")


def draw_maps(stored: Stored, found: dict[str, Layers], scale: maps.Scale, name: str) -> Figure:
    """The whole depth, and under it the surface's layers, if the job has any."""
    surface = stored.job["fatigue"]["surface_depth"] * (1 + 1e-9)
    has_surface = all(each.depth[0] <= surface < each.depth[-1] for each in found.values())
    ratios = (3, 2) if has_surface else (1,)
    figure, grid = panels(
        len(ratios), 2, height=1.45, bars="right", between_rows=0.5, height_ratios=ratios
    )
    for column, (gear, each) in zip(grid.T, found.items(), strict=True):
        views = {each.title: each.depth[-1], f"The first {surface * 1e6:.3g} µm": surface}
        for axes, (title, deepest) in zip(column, views.items(), strict=False):
            image, greatest = _draw_layers(axes, each, deepest, scale)
            maps.mark_pitch_line(axes, pitch_position(stored, gear))
            along = ALONG_THE_FLANK if axes is column[-1] else ""
            label(axes, f"{title}: at most {significant(greatest)}", along, "Depth, µm")
    share_scales(grid)
    maps.explain(image, list(grid.flat), scale, name)
    return figure


def _draw_layers(
    axes: Axes, found: Layers, deepest: float, scale: maps.Scale
) -> tuple[AxesImage, float]:
    """The layers down to `deepest`, with a ring round their worst point."""
    layers = found.depth <= deepest
    position, depth, values = (
        found.position * 1e3,
        found.depth[layers] * 1e6,
        found.values[:, layers],
    )
    columns = maps.cell_edges(axes, position[0], position[-1])
    rows = maps.cell_edges(axes, 0, deepest * 1e6, "y")
    image = maps.paint(axes, columns, rows, raster(position, depth, values, columns, rows), scale)
    column, layer = np.unravel_index(values.argmax(), values.shape)
    for colour, size in {"white": 10, "black": 12}.items():
        ring: Style = {"fillstyle": "none", "markersize": size, "clip_on": False}
        axes.plot(position[column], depth[layer], "o", color=colour, **ring)
    axes.set(xlim=(columns[0], columns[-1]), ylim=(rows[-1], rows[0]))
    return image, float(values.max())
