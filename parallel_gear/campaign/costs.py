"""What the tasks of a meshing cycle will take, in seconds of one current server core and in bytes.

The times order and size the tasks. They are the same on every machine, so the results are too.
"""

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.ehl.layout import Layout
from parallel_gear.ehl.record import BYTES_PER_NODE
from parallel_gear.stress.material_grid import MaterialGrid
from parallel_gear.stress.passage import MOST_SAMPLES, SAMPLES_PER_DEPTH

START_UP = 2.0
LATE_START = 0.7
"""Rank 0 takes the last window, and loads the kernels only after it has read the job."""
FINISHING = 0.02
STORED_BYTES_PER_NODE = BYTES_PER_NODE + 4
"""The results hold the pinion's offset too."""
_NODE_ITERATION = 0.1e-6
_THESIS_SLOWNESS = {"banded_elimination": 8, "gauss_seidel": 100}
_NODE_STRESS, _STRESS_SAMPLE, _MATERIAL_POINT = 10e-9, 20e-9, 4e-6
_PROGRAM_BYTES = 250e6


def seconds_per_step(layout: Layout) -> float:
    """Newton's method takes one iteration on smooth flanks, and more the rougher they are."""
    roughness_ratio = layout.contact.roughness / np.median(layout.contact.estimated_film)
    iterations = 4.0 if layout.dry else 1.2 + 10 * roughness_ratio / (1 + roughness_ratio)
    settings = layout.contact.settings
    slowness = 1 if settings.solver == "newton" else _THESIS_SLOWNESS[settings.linear_solver]
    return float(_NODE_ITERATION * layout.nodes * iterations * slowness)


def column_seconds(layout: Layout, gear: str, grid: MaterialGrid) -> Floats:
    """The transforms of the steps that cross each column, and its samples while it is loaded."""
    contact = layout.contact
    flank = getattr(contact.path, gear)
    order = np.argsort(flank.position)
    speed, half_width = (
        np.interp(grid.positions, flank.position[order], values[order])
        for values in (flank.speed, contact.half_width)
    )
    crossing = grid.spacing / (speed * layout.interval)
    crossing *= layout.steps / crossing.sum()
    dwell = np.minimum(2.5 * half_width / (speed * layout.interval), layout.steps)
    skipped = grid.depths / (SAMPLES_PER_DEPTH * contact.settings.courant * layout.spacing)
    layers = np.sum(1 / np.maximum(skipped / 3, 1))
    each_layer = _NODE_STRESS * layout.nodes * crossing + _STRESS_SAMPLE * dwell
    return layers * each_layer + _MATERIAL_POINT * len(grid.depths)


def cycle_bytes(layout: Layout) -> float:
    """On disk, with every step stored."""
    return float(BYTES_PER_NODE) * layout.nodes * layout.steps


def rank_memory(nodes: int, steps: int, material_points: int) -> float:
    """The program; tables and transforms by the node; series by the step; maps; histories."""
    fatigue = 200.0 * material_points + 12.0 * MOST_SAMPLES if material_points else 0.0
    return _PROGRAM_BYTES + 16e3 * nodes + 600.0 * steps + fatigue
