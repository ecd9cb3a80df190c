"""Quantities along the line of action."""

import numpy as np
from matplotlib.figure import Figure

from parallel_gear.contact import hertz
from parallel_gear.contact.path import GEARS
from parallel_gear.materials.steel import Steel, contact_modulus
from parallel_gear.report.case import Case, material
from parallel_gear.report.figures.sheet import (
    ALONG_THE_PATH,
    BLUE,
    COLOURS,
    GREEN,
    GREY,
    ORANGE,
    curve,
    label,
    panels,
    share_scales,
)


def cycle(case: Case) -> Figure:
    def read(name: str) -> np.ndarray:
        return case[f"ehl/cycle/{name}"]

    radius, steels = case.relative_radius, (material(case.stored, gear) for gear in GEARS)
    modulus = contact_modulus(*(Steel(s["youngs_modulus"], s["poisson_ratio"]) for s in steels))
    smooth = hertz.peak_pressure(read("line_load"), radius, modulus)
    curves = {
        "Load, N/mm": [(read("line_load") / 1e3, BLUE, "")],
        "Pressure, GPa": [(read("max_pressure") / 1e9, BLUE, "peak"), (smooth / 1e9, "k", "Hertz")],
        "Radius, mm": [
            *((read(f"radius_{gear}") * 1e3, COLOURS[gear], gear) for gear in GEARS),
            (radius * 1e3, GREY, "relative"),
        ],
        "Film, µm": [
            (read("central_film") * 1e6, GREEN, "central"),
            (read("min_film") * 1e6, ORANGE, "least"),
        ],
        "Speed, m/s": [(read(f"speed_{gear}"), COLOURS[gear], gear) for gear in GEARS],
        "Nodes in contact": [(read("contact_nodes"), BLUE, "")],
        "Power loss, W": [(read("power_loss"), BLUE, "")],
        "Friction coefficient": [(read("friction_coefficient"), BLUE, "")],
    }
    figure, grid = panels(4, 2, height=1.5, between_rows=0.4)
    s, seams = read("s") * 1e3, case["ehl/window_s"][1:] * 1e3
    for axes, (name, lines) in zip(grid.flat, curves.items(), strict=True):
        for line in lines:
            curve(axes, s, *line)
        if seams.size:
            style = {"colors": GREY, "linestyles": "--", "linewidths": 0.7}
            seam = "seam between windows" if axes is grid[0, 0] else ""
            axes.vlines(seams, 0, 1, transform=axes.get_xaxis_transform(), label=seam, **style)
        label(axes, x=ALONG_THE_PATH if axes in grid[-1] else "", y=name)
    share_scales(grid)
    grid[2, 1].set_ylim(top=max(1.05 * read("contact_nodes").max(), 1))
    grid[2, 1].yaxis.get_major_locator().set_params(integer=True)
    return figure


def transmission_error(case: Case) -> Figure:
    curves = {"Transmission error, µm": case["mesh/transmission_error"] * 1e6}
    if "mesh/stiffness" in case:
        curves["Stiffness, N/(mm µm)"] = case["mesh/stiffness"] / 1e9
    figure, grid = panels(1, len(curves), height=2)
    for axes, (name, values) in zip(grid.flat, curves.items(), strict=True):
        curve(axes, case["mesh/phase"], values)
        label(axes, x="Roll, in pitches", y=name)
    return figure
