"""The stress histories of a block of material columns, a few layers at a time.

The whole cycle's history would not fit in memory. Two things keep each piece small: a point is
followed closely only while the loaded zone is near it, and deep layers skip steps.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from rocket_fft import good_size

from parallel_gear.arrays import Floats, Integers, Singles
from parallel_gear.compiled.lanes import aligned_zeros
from parallel_gear.stress.convolve import BATCH, Batches, Work, convolve
from parallel_gear.stress.influence import influence, wrapped_lags
from parallel_gear.stress.material_grid import MaterialGrid
from parallel_gear.stress.passage import MOST_SAMPLES, Passage
from parallel_gear.stress.tails import tail_stresses

_BATCHES_READ = 16
_TO_MOHR = np.array([[0.5, 0.5, 0], [0.5, -0.5, 0], [0, 0, 1]])


@dataclass(frozen=True)
class Histories:
    columns: Integers
    layers: Integers
    stresses: Singles
    """[layer, component, sample]. The components are (σx + σz)/2, (σx − σz)/2 and τxz."""
    starts: Integers
    """Column k's samples are starts[k] to starts[k + 1]: whole batches, the last its tails."""


def column_histories(passage: Passage, grid: MaterialGrid, block: range) -> Iterator[Histories]:
    """Between them, the pieces hold every layer of every column in `block` once."""
    along_x = np.array(block)[:: -int(passage.direction)]
    levels = passage.sampling_levels(grid.depths)
    for level in np.unique(levels):
        layers = np.flatnonzero(levels == level)
        yield from _pieces(passage, grid, along_x, layers, passage.sampled_steps(level))


def _pieces(
    passage: Passage, grid: MaterialGrid, columns: Integers, layers: Integers, steps: Integers
) -> Iterator[Histories]:
    batches, steps = _batches(passage, grid, columns, grid.depths[layers].max(), steps)
    # The metal moves along +x, so a column is followed through one unbroken run of batches.
    index = np.arange(len(columns))
    first = np.searchsorted(-batches.first_column, -index, side="left")
    end = np.maximum(np.searchsorted(-batches.end_column, -index, side="left"), first)
    starts = BATCH * np.concatenate([[0], np.cumsum(end - first + 1)])
    if starts[-1] > MOST_SAMPLES and len(columns) > 1:
        for half in np.array_split(columns, 2):
            yield from _pieces(passage, grid, half, layers, steps)
        return

    for group in np.array_split(
        layers, math.ceil(len(layers) / max(MOST_SAMPLES // starts[-1], 1))
    ):
        stresses = aligned_zeros(len(group), 3, starts[-1], dtype=np.float32)
        if len(steps):
            work = _work(passage, batches, grid.depths[group])
            origins = starts[:-1] - BATCH * first
            for batch in range(0, len(batches.first_cell), _BATCHES_READ):
                loads = passage.loads(steps[batch * BATCH : (batch + _BATCHES_READ) * BATCH])
                convolve(*loads, batch, batches, work, origins, stresses)
            met = np.flatnonzero(end > first)
            ends = steps[BATCH * first[met]], steps[np.minimum(BATCH * end[met], len(steps)) - 1]
            tails = tail_stresses(passage, grid.positions[columns[met]], *ends, grid.depths[group])
            stresses.reshape(len(group), 3, -1, BATCH)[:, :, starts[met + 1] // BATCH - 1] = tails
        yield Histories(columns, group, stresses, starts)


def _reach(depth: float, loaded_width: Floats) -> Floats:
    """A point is followed while it is this near the loaded zone."""
    return 1.5 * depth + 0.05 * loaded_width


def _batches(
    passage: Passage, grid: MaterialGrid, columns: Integers, depth: float, steps: Integers
) -> tuple[Batches, Integers]:
    """The batches in which the contact is near the columns, and their steps."""
    cells_per_column = math.ceil(grid.spacing / passage.spacing - 0.01)
    cell = grid.spacing / cells_per_column
    padded = np.pad(steps, (0, -len(steps) % BATCH), mode="edge").reshape(-1, BATCH)
    first_column_x = passage.direction * (passage.position[padded] - grid.positions[columns[0]])
    left, right = passage.loaded_from[padded], passage.loaded_to[padded]
    margin = _reach(depth, right - left) + 2 * passage.spacing

    # Metal beyond the first contact, or short of the last, feels nothing but their fringes.
    fringe = 2 * (right - left + depth)
    left = left - margin - fringe * (padded == steps[-1])
    right = right + margin + fringe * (padded == 0)

    lowest = np.floor((left - first_column_x).min(axis=1) / grid.spacing)
    highest = np.ceil((right - first_column_x).max(axis=1) / grid.spacing)
    first = np.minimum.accumulate(lowest).clip(0, len(columns)).astype(np.int64)
    end = (np.maximum.accumulate(highest[::-1])[::-1] + 1).clip(0, len(columns)).astype(np.int64)
    near = first < end
    first_node_cell = (passage.first_x - first_column_x[near]) / cell
    first_cell = np.floor(first_node_cell.min(axis=1)).astype(np.int64)
    ratio = 1.0 if math.isclose(cell, passage.spacing) else cell / passage.spacing
    batches = Batches(first_cell, first[near], end[near], first_node_cell, ratio, cells_per_column)
    return batches, steps[np.repeat(near, BATCH)[: len(steps)]]


def _work(passage: Passage, batches: Batches, depths: Floats) -> Work:
    """The transform is just long enough that no lag between a load and a column wraps round."""
    spread = np.max(batches.first_node_cell.max(axis=1) - batches.first_cell)
    sources = math.ceil(spread + passage.nodes / batches.nodes_per_cell)
    nearest = np.min(batches.first_column * batches.cells_per_column - batches.first_cell)
    farthest = np.max((batches.end_column - 1) * batches.cells_per_column - batches.first_cell)
    length = 32 * good_size(math.ceil((sources + farthest - nearest) / 32), True)

    lags, cell = wrapped_lags(length, farthest), passage.spacing * batches.nodes_per_cell
    kernels = np.array([np.tensordot(_TO_MOHR, influence(lags, z / cell), 1) for z in depths])
    spectra = np.fft.rfft(kernels, norm="forward").view(float)
    packed = np.delete(spectra, [1, -1], axis=-1).astype(np.float32, order="C")
    buffers = (aligned_zeros(count, length, BATCH, dtype=np.float32) for count in (2, 2, 3))
    return Work(packed, next(buffers), next(buffers), next(buffers), np.zeros(1, np.int64))
