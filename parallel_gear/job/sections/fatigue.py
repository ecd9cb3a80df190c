"""The `fatigue` section."""

import itertools
import math
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from parallel_gear.fatigue.settings import CRITERIA, FatigueSettings
from parallel_gear.job.faults import Fault, suggestion
from parallel_gear.job.forms import Choice, Either, ListOf
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import Positive, Quantity, WholeNumber
from parallel_gear.readers.kinds import ANGLE, HEIGHT

_MOST_DEPTHS = 1000
_COUNT, _DEPTH = WholeNumber(2, _MOST_DEPTHS), Quantity(HEIGHT, "0 um", "100 mm")


def _depths(given: object) -> int | tuple[float, ...]:
    if not isinstance(given, list):
        return _COUNT.read(given)
    if not 1 <= len(given) <= _MOST_DEPTHS:
        raise ValueError(f"this list has {len(given)} depths; give 1 to {_MOST_DEPTHS}")
    depths = tuple(map(_DEPTH.read, given))
    if not all(above < below for above, below in itertools.pairwise(depths)):
        raise ValueError("the depths must rise; sort them and check the units")
    return depths


def _divisor_of_right_angle(step: float) -> float:
    count = math.pi / 2 / step
    if abs(count - round(count)) > 1e-3 * count / 90:
        raise ValueError(f"{math.degrees(step):g} deg does not divide 90 deg; use 5 deg, say")
    return math.radians(90 / round(count))


def _in_standard_order(criteria: tuple[str, ...]) -> tuple[str, ...]:
    for index, name in enumerate(criteria):
        if name not in CRITERIA:
            raise Fault(f"{name!r} is not a criterion; {suggestion(name, CRITERIA)}", index)
    return tuple(name for name in CRITERIA if name in criteria)


Depths = Annotated[
    int | tuple[float, ...],
    Either((_COUNT, ListOf(_DEPTH, 1, _MOST_DEPTHS))),
    BeforeValidator(_depths),
]
PlaneStep = Annotated[
    float, Quantity(ANGLE, "0.1 deg", "45 deg"), AfterValidator(_divisor_of_right_angle)
]
Criterion = Annotated[str, Choice(CRITERIA)]
Criteria = Annotated[tuple[Criterion, ...], Field(min_length=1), AfterValidator(_in_standard_order)]


class FatigueSection(Section):
    depths: Depths = FatigueSettings.depths
    """A count of layers, graded from the surface to 1.5 half-widths, or a list of rising depths."""
    plane_step: PlaneStep = FatigueSettings.plane_step
    """Angle between the planes that are tried. It divides 90 deg."""
    criteria: Criteria = FatigueSettings.criteria
    """The multiaxial criteria that are evaluated."""
    surface_depth: Annotated[float, _DEPTH] = FatigueSettings.surface_depth
    """Parts the surface from the subsurface in the summary."""
    damage_level: Positive = FatigueSettings.damage_level
    """The summary gives the share of the flank above it. 1 is the fatigue limit, or the whole
    life."""

    def build(self) -> FatigueSettings:
        return FatigueSettings(**dict(self))
