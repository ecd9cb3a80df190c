"""The stored steps of a meshing cycle, and scales that suit them all."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from parallel_gear.arrays import Floats, Integers
from parallel_gear.errors import InputError
from parallel_gear.report.case import Case


class Step(NamedTuple):
    number: int
    s: float
    pressure: Floats
    film: Floats
    offset_pinion: Floats
    traction_pinion: Floats
    traction_wheel: Floats
    regime: NDArray[np.int8]


class Scales(NamedTuple):
    """The most that is shown of each. Offsets are shown to both sides."""

    pressure: float
    film: float
    offset: float


def metres(s: float | str) -> float:
    """A position on the line of action: a number as results hold it, or text with its unit."""
    if not isinstance(s, str):
        return float(s)
    from parallel_gear.readers.kinds import LENGTH  # The units are slow to load.
    from parallel_gear.readers.units import UnitError, parse_quantity

    try:
        return parse_quantity(s, LENGTH)
    except UnitError as error:
        raise InputError(f"A step needs a position on the line of action: {error}.") from None


class Steps:
    """Those of the stride, if they were kept, and that of the highest pressure, in order."""

    def __init__(self, case: Case) -> None:
        self.case, self.x = case, case["ehl/peak/x"]
        self.half_width: float = case.summary["ehl"]["hertz_half_width_m"]
        groups = [group for group in ("ehl", "ehl/peak") if f"{group}/step" in case]
        self._fields = {
            group: [case.dataset(f"{group}/{name}") for name in Step._fields[2:]]
            for group in groups
        }
        rows = {
            int(number): (group, row)
            for group in groups
            for row, number in enumerate(case[f"{group}/step"])
        }
        self.numbers = np.array(sorted(rows))
        self._rows = [rows[number] for number in self.numbers]
        self.s = case["ehl/cycle/s"][self.numbers]
        self.peak = int(np.searchsorted(self.numbers, case["ehl/peak/step"][0]))

    def __getitem__(self, index: int) -> Step:
        group, row = self._rows[index]
        fields = (dataset[row] for dataset in self._fields[group])
        return Step(int(self.numbers[index]), float(self.s[index]), *fields)

    def nearest(self, s: float | None) -> int:
        """The index of the step nearest to s, or else of the peak's."""
        if s is None:
            return self.peak
        start, end = self.case["ehl/cycle/s"][[0, -1]]
        slack = (end - start) / 100
        if not start - slack <= s <= end + slack:
            raise InputError(f"s is in metres: a number from {start:.4g} to {end:.4g}, not {s!r}.")
        return int(np.abs(self.s - s).argmin())

    def spread(self, most: int) -> Integers:
        """The indices of at most so many, and the peak's among them."""
        even = np.linspace(0, len(self.s) - 1, min(most - 1, len(self.s))).round().astype(int)
        return np.union1d(even, [self.peak])

    def scales(self) -> Scales:
        """The film and the flanks leave them in the inlet, where the gap is wide."""
        summary, case = self.case.summary["ehl"], self.case
        roughness = math.hypot(*(each["rq_m"] for each in case.stored.summary["surfaces"].values()))
        flattening = self.half_width**2 / case.relative_radius.max()
        central = float(np.percentile(case["ehl/cycle/central_film"], 90))
        film = max(3 * central, 4 * roughness, flattening / 20)
        loaded = np.abs(self.x) <= self.half_width
        steps = (self[index] for index in self.spread(12))
        offsets = [np.abs(step.offset_pinion[loaded]).max() for step in steps]
        offset = max(1.5 * float(np.median(offsets)), film)
        return Scales(1.05 * summary["max_pressure_Pa"], film, offset)
