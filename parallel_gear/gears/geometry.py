"""An external pair of spur or helical gears, seen in the transverse plane.

The line of action follows section 2.2 of Khaustov, "Elastohydrodynamic lubrication and surface
fatigue modelling of spur gears over the meshing cycle": s is 0 at the pitch point and rises with
time, and the pinion drives.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from parallel_gear.arrays import Floats
from parallel_gear.contact.path import GEARS
from parallel_gear.errors import InputError
from parallel_gear.gears import refusals
from parallel_gear.gears.modifications import UNMODIFIED, Modification
from parallel_gear.gears.rack import (
    BasicRack,
    CutTooth,
    inverse_involute,
    involute,
    transverse_angle,
)

__all__ = ["BasicRack", "Gear", "GearPair", "gear_pair"]

STANDARD_RACK = BasicRack()


@dataclass(frozen=True)
class Gear:
    teeth: int
    profile_shift: float
    reference_radius: float
    base_radius: float
    tip_radius: float
    root_radius: float
    form_radius: float
    """Where the fillet ends and the involute begins."""
    undercut: bool
    modification: Modification = UNMODIFIED

    def position(self, curvature_radius: ArrayLike) -> Floats:
        """Arc length along the involute from the base circle: ρ²/(2 r_b)."""
        return np.square(curvature_radius) / (2 * self.base_radius)

    def curvature_radius(self, radius: float) -> float:
        """Of the involute at a distance from the axis: ρ = √(r² − r_b²)."""
        return math.sqrt(radius**2 - self.base_radius**2)

    @property
    def tip_position(self) -> float:
        return float(self.position(self.curvature_radius(self.tip_radius)))


@dataclass(frozen=True)
class GearPair:
    """Build one with `gear_pair`, which checks that it can run."""

    pinion: Gear
    wheel: Gear
    module: float
    """In the normal plane, as is the pressure angle."""
    pressure_angle: float
    face_width: float
    center_distance: float
    rack: BasicRack
    helix_angle: float = 0.0
    """Positive if the teeth meet first at the positive end of the face."""
    misalignment: float = 0.0
    """How much wider the gap is at the positive end of the face than at the negative."""

    def gear(self, name: str) -> Gear:
        return {"pinion": self.pinion, "wheel": self.wheel}[name]

    @property
    def ratio(self) -> float:
        return self.wheel.teeth / self.pinion.teeth

    @property
    def working_pressure_angle(self) -> float:
        return math.acos((self.pinion.base_radius + self.wheel.base_radius) / self.center_distance)

    @property
    def base_pitch(self) -> float:
        return 2 * math.pi * self.pinion.base_radius / self.pinion.teeth

    @property
    def base_helix_angle(self) -> float:
        """Between the lines of contact and the axes: sin β_b = sin β cos α."""
        return math.asin(math.sin(self.helix_angle) * math.cos(self.pressure_angle))

    @property
    def overlap_ratio(self) -> float:
        return self.face_width * abs(math.tan(self.base_helix_angle)) / self.base_pitch

    @property
    def path_start(self) -> float:
        """s at which the wheel's tip first touches (Khaustov 2.15)."""
        return -self._reach_past_pitch_point(self.wheel)

    @property
    def path_end(self) -> float:
        """s at which the pinion's tip last touches (Khaustov 2.16)."""
        return self._reach_past_pitch_point(self.pinion)

    @property
    def contact_ratio(self) -> float:
        return (self.path_end - self.path_start) / self.base_pitch

    def curvature_radius(self, name: str, s: ArrayLike) -> Floats:
        """ρ1 = r_b1 tan α_w + s and ρ2 = r_b2 tan α_w − s (Khaustov 2.4)."""
        direction = 1.0 if name == "pinion" else -1.0
        return self._pitch_curvature_radius(self.gear(name)) + direction * np.asarray(s, float)

    def position(self, name: str, s: ArrayLike) -> Floats:
        """Where on a gear's flank the contact at s lies."""
        return self.gear(name).position(self.curvature_radius(name, s))

    def active_flank(self, name: str) -> tuple[float, float]:
        """The lowest position that the mate touches, and the tip's."""
        gear = self.gear(name)
        return float(gear.position(self.lowest_curvature_radius(name))), gear.tip_position

    def lowest_curvature_radius(self, name: str) -> float:
        """Of a flank where the mate's tip touches it. Negative if that is past the base circle."""
        return float(self.curvature_radius(name, (self.path_start, self.path_end)).min())

    def _pitch_curvature_radius(self, gear: Gear) -> float:
        return gear.base_radius * math.tan(self.working_pressure_angle)

    def _reach_past_pitch_point(self, gear: Gear) -> float:
        return gear.curvature_radius(gear.tip_radius) - self._pitch_curvature_radius(gear)


def gear_pair(
    *,
    module: float,
    pressure_angle: float,
    face_width: float,
    teeth: tuple[int, int],
    profile_shifts: tuple[float, float] = (0.0, 0.0),
    tip_radii: tuple[float | None, float | None] = (None, None),
    center_distance: float | None = None,
    rack: BasicRack = STANDARD_RACK,
    helix_angle: float = 0.0,
    modifications: tuple[Modification, Modification] = (UNMODIFIED, UNMODIFIED),
    misalignment: float = 0.0,
) -> GearPair:
    """The pair that a rack cuts, or an InputError that says why it cannot run.

    Tuples are (pinion, wheel). A tip radius defaults to r + m (addendum + x), and the centre
    distance to the one without backlash.
    """
    refusals.require_positive(
        module=module,
        face_width=face_width,
        teeth=min(teeth),
        center_distance=center_distance,
        addendum=rack.addendum,
        dedendum=rack.dedendum,
    )
    refusals.check_tool(rack, pressure_angle, helix_angle)
    cuts = (
        CutTooth(rack, pressure_angle, count, shift, helix_angle)
        for count, shift in zip(teeth, profile_shifts, strict=True)
    )
    pinion, wheel = (
        _cut_gear(name, cut, module, tip_radius, modification)
        for name, cut, tip_radius, modification in zip(
            GEARS, cuts, tip_radii, modifications, strict=True
        )
    )
    tight = _backlash_free_distance(pinion, wheel, pressure_angle, helix_angle)
    distance = tight if center_distance is None else center_distance
    pair = GearPair(
        pinion, wheel, module, pressure_angle, face_width, distance, rack, helix_angle, misalignment
    )
    refusals.check_pair(pair, tight)
    return pair


def _cut_gear(
    name: str, tooth: CutTooth, module: float, tip_radius: float | None, modification: Modification
) -> Gear:
    if tip_radius is None:
        tip_radius = module * (tooth.reference_radius + tooth.rack.addendum + tooth.profile_shift)
    refusals.check_tooth(name, tooth, module, tip_radius)
    return Gear(
        teeth=round(tooth.teeth),
        profile_shift=tooth.profile_shift,
        reference_radius=module * tooth.reference_radius,
        base_radius=module * tooth.base_radius,
        tip_radius=tip_radius,
        root_radius=module * tooth.root_radius,
        form_radius=module * tooth.form_radius,
        undercut=tooth.undercut,
        modification=modification,
    )


def _backlash_free_distance(
    pinion: Gear, wheel: Gear, pressure_angle: float, helix_angle: float
) -> float:
    """a = (r_b1 + r_b2)/cos α_w, where inv α_w = inv α_t + 2 tan α (x1 + x2)/(z1 + z2)."""
    shifts, teeth = pinion.profile_shift + wheel.profile_shift, pinion.teeth + wheel.teeth
    unshifted = involute(transverse_angle(pressure_angle, helix_angle))
    working_involute = unshifted + 2 * math.tan(pressure_angle) * shifts / teeth
    if working_involute <= 0:
        raise InputError(
            f"The profile shifts add to {shifts:g}, which leaves the teeth too thin to mesh "
            "without backlash at any centre distance. Raise a profile_shift."
        )
    return (pinion.base_radius + wheel.base_radius) / math.cos(inverse_involute(working_involute))
