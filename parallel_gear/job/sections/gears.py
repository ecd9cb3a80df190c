"""The `gears` section."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from parallel_gear.gears.bevel.ease_off import EaseOff
from parallel_gear.gears.bevel.geometry import BevelPair, Hand, bevel_pair
from parallel_gear.gears.geometry import GearPair, gear_pair
from parallel_gear.gears.loading import Sharing
from parallel_gear.gears.modifications import Modification, TipRelief
from parallel_gear.gears.rack import BasicRack
from parallel_gear.gears.tabulated import TabulatedGear, TabulatedPair
from parallel_gear.job.faults import Fault, at_key
from parallel_gear.job.sections.bevel import DeflectionRowSection, EaseOffSection
from parallel_gear.job.sections.material import MaterialSection
from parallel_gear.job.sections.roughness import RoughnessSection
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import Length, Number, Quantity, WholeNumber
from parallel_gear.readers.kinds import ANGLE, HEIGHT, LENGTH, PER_LENGTH

Deviation = Annotated[float, Quantity(HEIGHT, "0 um", "10 mm")]

_BEVEL = ("spiral_angle", "shaft_angle", "cutter_radius", "ease_off", "deflections")
_CYLINDRICAL = ("helix_angle", "center_distance", "misalignment")
_SHAPE = ("pressure_angle", "face_width", "rack", "load_sharing", *_BEVEL, *_CYLINDRICAL)
_GEAR_SHAPE = ("profile_shift", "tip_radius", "tip_relief", "profile_crowning", "lead_crowning")
FOREIGN_KEYS = {
    "spur": (_BEVEL, ("hand",)),
    "helical": (_BEVEL, ("hand",)),
    "spiral_bevel": (_CYLINDRICAL, ("tip_radius",)),
    "tables": (_SHAPE, (*_GEAR_SHAPE, "hand")),
}
"""By type: the keys of the pair, and of either gear, that it would ignore."""


class RackSection(Section):
    addendum: Annotated[float, Number(0.1, 3)] = BasicRack.addendum
    """The gears' addendum, in modules."""
    dedendum: Annotated[float, Number(0.1, 3)] = BasicRack.dedendum
    """The gears' dedendum, in modules."""
    tip_radius: Annotated[float, Number(0, 1)] = BasicRack.tip_radius
    """The rounding of the tool's tip, in modules."""


class TipReliefSection(Section):
    amount: Deviation
    """The depth at the tip, such as `20 um`."""
    length: Length
    """From the tip to where the relief begins, along the line of action, such as `4 mm`."""
    shape: Literal["linear", "parabolic"] = TipRelief.shape
    """How the depth grows towards the tip."""


class GearSection(Section):
    teeth: Annotated[int, WholeNumber(3, 10_000)]
    """The number of teeth, such as `28`."""
    hand: Hand | None = None
    """Of a bevel gear's spiral. Only fitting a deflection to nodes needs it, on either gear."""
    profile_shift: Annotated[float, Number(-3, 3)] = 0.0
    """In modules. A bevel wheel has the opposite of its pinion's."""
    tip_radius: Length | None = None
    """Of the tip circle. By default, what the addendum and the profile shift give."""
    tip_relief: TipReliefSection | None = None
    """Metal taken off near the tip, such as `{amount: 20 um, length: 4 mm}`."""
    profile_crowning: Deviation = 0.0
    """The depth of a parabola at both ends of the path of contact, such as `5 um`."""
    lead_crowning: Deviation = 0.0
    """The depth of a parabola at both ends of the face, such as `8 um`."""
    roughness: RoughnessSection | None = None
    """The flank's finish. Without it the flank is smooth."""
    material: MaterialSection | None = None
    """Replaces the common material key by key; `strain_life` is replaced as a whole."""

    def modification(self) -> Modification:
        relief = TipRelief(**dict(self.tip_relief)) if self.tip_relief else None
        return Modification(relief, self.profile_crowning, self.lead_crowning)


class GearsSection(Section):
    type: Literal["spur", "helical", "spiral_bevel", "tables"] = "spur"
    """The kind of gears, or `tables` if another program has computed their contact."""
    module: Annotated[float, Quantity(LENGTH, "0.05 mm", "100 mm")] | None = None
    """The normal module, or a bevel gear's transverse one at the heel, such as `3 mm`. This or
    `diametral_pitch` is required."""
    diametral_pitch: Annotated[float, Quantity(PER_LENGTH, "0.25 1/in", "500 1/in")] | None = None
    """In place of `module`, and in its plane, such as `8 1/in`."""
    pressure_angle: Annotated[float, Quantity(ANGLE, "5 deg", "45 deg")] | None = None
    """The basic rack's, such as `20 deg`. Required, but for `type: tables`."""
    helix_angle: Annotated[float, Quantity(ANGLE, "-45 deg", "45 deg")] | None = None
    """At the reference circle, such as `15 deg`. Helical gears require it. It is positive if the
    teeth meet first at the positive end of the face."""
    spiral_angle: Annotated[float, Quantity(ANGLE, "0 deg", "45 deg")] | None = None
    """At the middle of the face, such as `35 deg`. Bevel gears require it; straight teeth have
    `0 deg`."""
    shaft_angle: Annotated[float, Quantity(ANGLE, "0 deg", "180 deg")] = math.pi / 2
    """Between the axes of bevel gears."""
    cutter_radius: Length | None = None
    """Of a bevel tooth's lengthwise curve. By default the mean cone distance, and infinite at a
    `spiral_angle` of 0."""
    ease_off: EaseOffSection | None = None
    """Tables of how far a bevel pair's flanks fall short of conjugate ones."""
    deflections: Annotated[tuple[DeflectionRowSection, ...], Field(min_length=1)] | None = None
    """How far the shafts of bevel gears move, at each of several torques."""
    face_width: Annotated[float, Quantity(LENGTH, "0.05 mm", "3 m")] | None = None
    """The width that the two gears share, such as `14 mm`. Required, but for `type: tables`."""
    center_distance: Length | None = None
    """Between the axes, such as `91.5 mm`. By default, the one without backlash."""
    misalignment: Annotated[float, Quantity(HEIGHT, "-10 mm", "10 mm")] = 0.0
    """How much wider the gap is at the positive end of the face than at the negative, such as
    `10 um`."""
    rack: RackSection = Field(default_factory=RackSection)
    """The basic rack that cuts both gears. By default ISO 53's profile A."""
    load_sharing: Sharing = "elastic"
    """How the pairs of teeth in contact share a torque: by their compliance, on a ramp from 1/3 to
    2/3, equally, or not at all."""
    pinion: GearSection
    """The driving gear, such as `{teeth: 28}`."""
    wheel: GearSection
    """The driven gear, such as `{teeth: 28}`."""

    @model_validator(mode="after")
    def _check_size(self) -> Self:
        self.require_one_of("module", "diametral_pitch")
        of_pair, of_gears = FOREIGN_KEYS[self.type]
        foreign = f"does not go with type: {self.type}"
        self.refuse_all(*of_pair, reason=foreign)
        for name in ("pinion", "wheel"):
            with at_key(name):
                self.gear(name).refuse_all(*of_gears, reason=foreign)
        if self.type != "tables":
            self.require_all("pressure_angle", "face_width", reason="")
        if self.type == "spiral_bevel":
            self._check_bevel()
        elif self.type == "helical":
            self.require_all("helix_angle", reason="helical gears need it")
        elif self.helix_angle:
            raise Fault("spur gears have none; remove it, or set type to helical", "helix_angle")
        return self

    def _check_bevel(self) -> None:
        self.require_all("spiral_angle", reason="bevel gears need it")
        if self.load_sharing != "elastic":
            raise Fault("bevel gears share their load elastically; remove this", "load_sharing")
        if self.pinion.hand and self.pinion.hand == self.wheel.hand:
            raise Fault("the two gears have opposite hands; remove this one", "wheel", "hand")
        shifted = "profile_shift" in self.wheel.model_fields_set
        if shifted and self.wheel.profile_shift != -self.pinion.profile_shift:
            message = "a bevel wheel has the opposite of its pinion's; give only that one"
            raise Fault(message, "wheel", "profile_shift")

    @property
    def ratio(self) -> float:
        return self.wheel.teeth / self.pinion.teeth

    @property
    def given_module(self) -> float:
        module = 1 / self.diametral_pitch if self.diametral_pitch else self.module
        assert module is not None
        return module

    def gear(self, name: str) -> GearSection:
        return {"pinion": self.pinion, "wheel": self.wheel}[name]

    def build_tabulated(self) -> TabulatedPair:
        pinion, wheel = TabulatedGear(self.pinion.teeth), TabulatedGear(self.wheel.teeth)
        return TabulatedPair(pinion, wheel, self.given_module)

    def build_bevel(self, ease_offs: tuple[EaseOff | None, EaseOff | None]) -> BevelPair:
        assert self.pressure_angle and self.face_width and self.spiral_angle is not None
        return bevel_pair(
            module=self.given_module,
            pressure_angle=self.pressure_angle,
            face_width=self.face_width,
            teeth=(self.pinion.teeth, self.wheel.teeth),
            shaft_angle=self.shaft_angle,
            spiral_angle=self.spiral_angle,
            cutter_radius=self.cutter_radius,
            hand=self.pinion.hand or ("right" if self.wheel.hand == "left" else "left"),
            profile_shift=self.pinion.profile_shift,
            rack=BasicRack(**dict(self.rack)),
            modifications=(self.pinion.modification(), self.wheel.modification()),
            ease_offs=ease_offs,
        )

    def build(self) -> GearPair:
        assert self.pressure_angle and self.face_width
        return gear_pair(
            module=self.given_module,
            pressure_angle=self.pressure_angle,
            face_width=self.face_width,
            teeth=(self.pinion.teeth, self.wheel.teeth),
            profile_shifts=(self.pinion.profile_shift, self.wheel.profile_shift),
            tip_radii=(self.pinion.tip_radius, self.wheel.tip_radius),
            center_distance=self.center_distance,
            rack=BasicRack(**dict(self.rack)),
            helix_angle=self.helix_angle or 0.0,
            modifications=(self.pinion.modification(), self.wheel.modification()),
            misalignment=self.misalignment,
        )
