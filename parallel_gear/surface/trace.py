"""Evenly spaced heights, as measured."""

import math
from dataclasses import dataclass, replace

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.errors import InputError

FEWEST_POINTS = 20


@dataclass(frozen=True)
class Trace:
    """Heights at rising x, positive out of the metal. `stages` turns them to run root to tip."""

    start: float
    spacing: float
    heights: Floats

    @property
    def length(self) -> float:
        return self.spacing * (self.heights.size - 1)

    @property
    def end(self) -> float:
        return self.start + self.length

    @property
    def x(self) -> Floats:
        return self.start + self.spacing * np.arange(self.heights.size)


def crop(trace: Trace, start: float, end: float) -> Trace:
    """The points from `start` to `end`, which may each lie one step outside the trace."""
    if start < trace.start - trace.spacing or end > trace.end + trace.spacing:
        raise InputError(
            f"the crop, {start * 1e3:g} to {end * 1e3:g} mm, reaches outside the trace; "
            f"keep it within {round(trace.start * 1e3, 4) + 0:g} to {trace.end * 1e3:g} mm"
        )
    slack = 1e-3  # Keeps a point that lies on a limit, however its x was rounded.
    first = max(0, math.ceil((start - trace.start) / trace.spacing - slack))
    last = math.floor((end - trace.start) / trace.spacing + slack)
    heights = trace.heights[first : last + 1]
    if heights.size < FEWEST_POINTS:
        raise InputError(f"the crop leaves fewer than {FEWEST_POINTS} points; widen it")
    return Trace(trace.start + first * trace.spacing, trace.spacing, heights)


def remove_form(trace: Trace, degree: int) -> Trace:
    """Subtract the least-squares polynomial."""
    basis = np.polynomial.legendre.legvander(np.linspace(-1, 1, trace.heights.size), degree)
    coefficients = np.linalg.lstsq(basis, trace.heights)[0]
    return replace(trace, heights=trace.heights - basis @ coefficients)
