"""A spur or helical pair's teeth as the springs of `sharing`, and how far they give way."""

import math
from dataclasses import dataclass

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.contact import hertz
from parallel_gear.contact.path import GEARS
from parallel_gear.gears.geometry import GearPair
from parallel_gear.gears.sharing import Shared, Springs
from parallel_gear.gears.slices import MeshCycle, by_section, slice_face
from parallel_gear.gears.tooth import ToothModel, contact_height

COUPLING_SAMPLES = 100


@dataclass(frozen=True)
class Deflection:
    """Lengths are along the transverse line of action. Arrays cover one base pitch of rolling."""

    phase: Floats
    """From 0, as a pair first touches, to 1. One listed twice marks a possible jump."""
    transmission_error: Floats
    """How far the wheel lags behind where rigid, unmodified teeth would put it."""
    mesh_stiffness: Floats
    """Force per unit face width, over the part of the transmission error that it causes."""
    tip_overlap: dict[str, float]
    """For each gear, how far its tip would cut into the mate just outside the path of contact."""


def tooth_springs(
    pair: GearPair, cycle: MeshCycle, teeth: tuple[ToothModel, ToothModel], modulus: float
) -> Springs:
    """The force is T/r_b1: both it and a slice's line of contact are 1/cos β_b too small."""
    s, squeeze = cycle.s.clip(pair.path_start, pair.path_end), math.cos(pair.base_helix_angle)
    radius = 1 / (squeeze * sum(1 / pair.curvature_radius(name, s) for name in GEARS))
    half_width = hertz.half_width(1.0, radius, modulus)
    pinion, wheel = (
        tooth.compliance_at(contact_height(pair, name, s), half_width)
        for name, tooth in zip(GEARS, teeth, strict=True)
    )
    return Springs(
        compliance=pinion + wheel,
        flattening=float(teeth[0].flattening + teeth[1].flattening) / 2,  # As a grows with √w.
        coupling=_coupling(pair, teeth, cycle.s[..., :-1]),
        gap=squeeze * unloaded_gap(pair, s, slice_face(pair).face[:, None]),
        width=cycle.width,
    )


def unloaded_gap(pair: GearPair, s: Floats, face: Floats) -> Floats:
    """What the modifications and the misalignment leave between the flanks."""
    length, across = pair.path_end - pair.path_start, 2 * face / pair.face_width
    return (
        pair.pinion.modification.depth(pair.path_end - s, length, across)
        + pair.wheel.modification.depth(s - pair.path_start, length, across)
        + pair.misalignment * across / 2
    )


def deflection(
    pair: GearPair, cycle: MeshCycle, springs: Springs, shared: Shared, force: float
) -> Deflection:
    squeeze = math.cos(pair.base_helix_angle)
    first_touch = np.where(springs.width > 0, springs.gap, np.inf).min(axis=(1, 2))
    outside = 1e-9 * pair.base_pitch
    ends = pair.path_start - outside, pair.path_end + outside
    sections = zip(by_section(cycle.s), by_section(shared.overlap), strict=True)
    wheel, pinion = np.max([np.interp(ends, s, overlap) for s, overlap in sections], axis=0)
    return Deflection(
        phase=cycle.phase,
        transmission_error=shared.approach / squeeze,
        mesh_stiffness=force * squeeze / (pair.face_width * (shared.approach - first_touch)),
        tip_overlap={"pinion": max(pinion, 0) / squeeze, "wheel": max(wheel, 0) / squeeze},
    )


def _coupling(pair: GearPair, teeth: tuple[ToothModel, ToothModel], s: Floats) -> Floats:
    """Between a pair at s and the one ahead: the pinion's tooth 1, and the wheel's tooth −1."""
    start, end, pitch = pair.path_start, pair.path_end, pair.base_pitch
    samples = np.linspace(start - pitch, end, COUPLING_SAMPLES)
    behind, ahead = samples.clip(start, end), (samples + pitch).clip(start, end)
    pinion = teeth[0].coupling_at(*(contact_height(pair, "pinion", at) for at in (behind, ahead)))
    wheel = teeth[1].coupling_at(*(contact_height(pair, "wheel", at) for at in (ahead, behind)))
    return np.interp(s, samples, pinion + wheel)
