"""The `bending` section."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from parallel_gear.job.faults import Fault, at_key, suggestion
from parallel_gear.job.forms import Choice, Either, ListOf, Row
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import Number, Quantity
from parallel_gear.life.sn import BendingSettings, SNCurve
from parallel_gear.readers.kinds import STRESS

_PUBLISHED = ("vijayakar", "hanumanna")
_POINTS = "points such as [[1e3, 1400 MPa], [1e6, 700 MPa]]"
_CYCLES, _STRESS = Number(), Quantity(STRESS, "1 MPa", "8000 MPa")

FACTORS = ("load_factor", "size_factor", "surface_factor")
"""The keys of Hanumanna's curve."""


def _curve(given: object) -> str | tuple[tuple[float, float], ...]:
    if not isinstance(given, list):
        if given not in _PUBLISHED:
            raise Fault(f"{given!r} is not a curve; {suggestion(given, _PUBLISHED)} (or {_POINTS})")
        return str(given)
    if not all(isinstance(point, list) and len(point) == 2 for point in given):
        raise Fault(f"each point is a number of cycles and a stress; give {_POINTS}")
    cycles = tuple(_CYCLES.read(point[0]) for point in given)
    stresses = tuple(_STRESS.read(point[1]) for point in given)
    with at_key():
        SNCurve(cycles, stresses)
    return tuple(zip(cycles, stresses, strict=True))


Curve = Annotated[
    Literal["vijayakar", "hanumanna"] | tuple[tuple[float, float], ...],
    Either((Choice(_PUBLISHED), ListOf(Row((_CYCLES, _STRESS)), least=2))),
    BeforeValidator(_curve),
]
Factor = Annotated[float, Number(0.05, 1.5)]


class BendingSection(Section):
    curve: Curve = BendingSettings.curve
    """The S-N curve: a published one, or points of cycles and fully reversed stress, such as
    `[[1e3, 1400 MPa], [1e6, 700 MPa]]`."""
    load_factor: Factor = BendingSettings.load_factor
    """For the kind of load. It multiplies the knee's stress in Hanumanna's curve."""
    size_factor: Factor = BendingSettings.size_factor
    """For the tooth's size. It multiplies the knee's stress in Hanumanna's curve."""
    surface_factor: Factor = BendingSettings.surface_factor
    """For the fillet's finish. It multiplies the knee's stress in Hanumanna's curve."""
    slope_below_knee: Annotated[float, Number(1, 200)] | None = BendingSettings.slope_below_knee
    """k of N ∝ S^−k. Without it, a stress below the knee does no damage."""
    torque_reversals: Annotated[float, Number(0, 1e15)] | None = None
    """Changes of the torque's sign in one duty cycle. By default they are counted in the loads'
    order."""

    @model_validator(mode="after")
    def _check_factors(self) -> Self:
        if self.curve != "hanumanna":
            self.refuse_all(*FACTORS, reason="goes only with curve: hanumanna")
        return self

    @property
    def material_keys(self) -> tuple[str, ...]:
        """Those that the curve is drawn from."""
        if self.curve == "vijayakar":
            return "ultimate_strength", "bending_fatigue_limit"
        return ("ultimate_strength",) if self.curve == "hanumanna" else ()

    def build(self) -> BendingSettings:
        return BendingSettings(**{key: value for key, value in self if key != "torque_reversals"})
