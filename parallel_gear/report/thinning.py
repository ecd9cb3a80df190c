"""Fewer values than were computed, chosen so that no extreme is lost."""

import numpy as np

from parallel_gear.arrays import Floats, Integers

_MOST_STRIPS = 100
"""Points on more face positions than this are taken as scattered."""


def envelope(values: Floats, runs: int = 1200) -> Integers:
    """The indices of a curve's ends, and of the least and the greatest value in each run."""
    count = len(values)
    if count <= 2 * runs:
        return np.arange(count)
    length = -(-count // runs)
    table = np.pad(values, (0, -count % length), mode="edge").reshape(-1, length)
    starts = length * np.arange(len(table))
    return np.unique(np.r_[0, starts + table.argmin(1), starts + table.argmax(1), count - 1])


def cell_maxima(places: Floats, values: Floats, edges: Floats, axis: int = 0) -> Floats:
    """Along an axis of rising places, the greatest value that reaches into each cell.

    A value holds up to midway to its neighbours. NaN stands for no value.
    """
    owners = np.searchsorted((places[1:] + places[:-1]) / 2, edges)
    if edges[0] <= places[0]:
        owners[0] = 0
    if edges[-1] >= places[-1]:
        owners[-1] = len(places) - 1
    within = np.fmax.reduceat(values, owners, axis).take(range(len(edges) - 1), axis)
    return np.fmax(within, values.take(owners[1:], axis))


def raster(across: Floats, down: Floats, values: Floats, columns: Floats, rows: Floats) -> Floats:
    """[row, column] between the given edges, of a map [across, down]."""
    return cell_maxima(down, cell_maxima(across, values, columns), rows, axis=1).T


def strips(position: Floats, face: Floats, values: Floats, edges: Floats) -> tuple[Floats, Floats]:
    """Points of a flank, as strips across its face: their middles, and maxima [strip, cell]."""
    middles, strip = np.unique(face, return_inverse=True)
    if len(middles) > min(_MOST_STRIPS, max(len(face) / 3, 1)):
        count = min(round(np.sqrt(len(face)) / 2), _MOST_STRIPS)
        width = np.ptp(face) / count
        numbers = np.minimum((face - face.min()) // width, count - 1)
        numbers, strip = np.unique(numbers, return_inverse=True)
        middles = face.min() + width * (numbers + 0.5)
    table = np.empty((len(middles), len(edges) - 1))
    for number, row in enumerate(table):
        own = np.flatnonzero(strip == number)
        own = own[position[own].argsort()]
        row[:] = cell_maxima(position[own], values[own], edges)
        row[(edges[1:] < position[own[0]]) | (edges[:-1] > position[own[-1]])] = np.nan
    return middles, table
