"""Where two conjugate flanks touch: the place, the normal, the curvature and the speeds.

Vectors have their components on the last axis: outwards along the line on which the pitch cones
touch; forwards, the way that the pinion's loaded flank pushes; and from the pinion to the wheel.
`sense` is 1 on the pinion's concave flank, and −1 on its convex one.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from parallel_gear.arrays import Floats
from parallel_gear.contact.path import GEARS
from parallel_gear.gears.bevel.geometry import BevelPair


class Touch(NamedTuple):
    point: Floats
    """From the apex."""
    normal: Floats
    """Out of the pinion."""
    squeeze: Floats
    """cos β_b: the cosine between the normal and the path of contact."""
    length: Floats
    """Of the line of contact, for each unit of face width."""
    radius: Floats
    """Relative radius of curvature, normal to the line of contact."""
    arm: Floats
    """Of the normal about the pinion's axis."""
    speeds: dict[str, Floats]
    """Of each surface through the contact, normal to its line, with the pinion at 1 rad/s."""


def touch(pair: BevelPair, sense: int, face: ArrayLike, roll: ArrayLike) -> Touch:
    """Exact for spherical involutes whose pressure angle follows the spiral angle.

    At one instant the contact is at roll = cos α_t (ψ + sense θ) in each section, for one crown
    angle ψ. So its line leaves the radius by tan β_b = R ∂roll/∂R along the path, and by a small
    skew χ up the profile. A section's involute has the curvature 1/(R tan ρ) within its sphere,
    and moves through the contact at ω R sin ρ cos δ_b. Then, by Meusnier's and Euler's theorems,
    the relative curvature across the line is (cot ρ1 + cot ρ2) cos β_b/(R cos² χ).
    """
    face, roll = np.broadcast_arrays(np.asarray(face, float), np.asarray(roll, float))
    distance, spiral = pair.cone_distance(face), pair.spiral(face)
    cosine, sine = np.cos(pair.transverse_angle(face)), np.sin(pair.transverse_angle(face))
    spiral_rate = distance / (pair.cutter_radius * np.cos(spiral)) - np.tan(spiral)  # R dβ/dR
    angle_rate = sine * cosine * np.tan(spiral) * spiral_rate  # R dα_t/dR
    slope = sense * cosine * np.tan(spiral) - roll * sine / cosine * angle_rate
    squeeze = 1 / np.hypot(1, slope)
    square = 1 / np.hypot(1, squeeze * np.sin(roll) * angle_rate)  # cos χ

    outwards = np.stack([np.cos(roll), np.sin(roll) * cosine, np.sin(roll) * sine], axis=-1)
    onwards = np.stack([-np.sin(roll), np.cos(roll) * cosine, np.cos(roll) * sine], axis=-1)
    unwound = {name: pair.unwound(name, face, roll) for name in GEARS}
    turning = {
        name: pair.pinion.teeth / pair.gear(name).teeth * np.cos(pair.base_angle(name, face))
        for name in GEARS
    }
    return Touch(
        point=distance[..., None] * outwards,
        normal=squeeze[..., None] * (onwards - slope[..., None] * outwards),
        squeeze=squeeze,
        length=1 / (squeeze * square),
        radius=distance * square**2 / (squeeze * sum(1 / np.tan(unwound[name]) for name in GEARS)),
        arm=distance * math.sin(pair.pinion.pitch_angle) * cosine * squeeze,
        speeds={name: turning[name] * distance * np.sin(unwound[name]) * square for name in GEARS},
    )


def pointing_arm(pair: BevelPair) -> float:
    """A depth normal to the flanks at mid-face, over the angle by which it lets the wheel turn."""
    return pair.ratio * float(touch(pair, 1, 0.0, 0.0).arm)
