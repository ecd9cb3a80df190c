"""The `material` section, common or a gear's own."""

import itertools
from typing import Annotated, Self

from pydantic import Field, model_validator

from parallel_gear.job.faults import Fault
from parallel_gear.job.sections.hardness import Hardness, vickers
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import Depth, Number, Quantity
from parallel_gear.materials.case import LIMIT_HARDNESS, lang_residual_stress, thomas_hardness
from parallel_gear.materials.steel import DepthProfile, Steel, StrainLife
from parallel_gear.readers.kinds import (
    CONDUCTIVITY,
    DENSITY,
    LENGTH,
    MODULUS,
    SPECIFIC_HEAT,
    STRESS,
)

Strength = Annotated[float, Quantity(STRESS, "10 MPa", "8000 MPa")]
Exponent = Annotated[float, Number(-0.99, -0.01)]
ResidualStress = tuple[Depth, Annotated[float, Quantity(STRESS, "-3000 MPa", "3000 MPa")]]
Conductivity = Annotated[float, Quantity(CONDUCTIVITY, "0.1 W/(m*K)", "500 W/(m*K)")]
SpecificHeat = Annotated[float, Quantity(SPECIFIC_HEAT, "100 J/(kg*K)", "3000 J/(kg*K)")]

_HARDNESS_AGREEMENT = 0.05
"""Between two statements of one hardness. It allows for scatter, and for a change of scale."""


class StrainLifeSection(Section):
    shear_strength_coefficient: Strength
    """τ′f, the shear fatigue strength coefficient, such as `1725 MPa`."""
    shear_ductility_coefficient: Annotated[float, Number(1e-6, 10)]
    """γ′f, the shear fatigue ductility coefficient, such as `0.081`."""
    strength_exponent: Exponent
    """b, the slope of the elastic strain against life, such as `-0.09`."""
    ductility_exponent: Exponent
    """c, the slope of the plastic strain against life, such as `-0.56`."""
    normal_stress_sensitivity: Annotated[float, Number(0, 10)]
    """Fatemi and Socie's k, such as `1`."""


class MaterialSection(Section):
    youngs_modulus: Annotated[float, Quantity(MODULUS, "1 GPa", "1000 GPa")] | None = None
    """Young's modulus, such as `207 GPa`. Every job with gears needs it."""
    poisson_ratio: Annotated[float, Number(0, 0.499)] | None = None
    """Poisson's ratio, such as `0.3`. Every job with gears needs it."""
    ultimate_strength: Strength | None = None
    """Tensile strength, such as `1585 MPa`. For Sines, McDiarmid and bending."""
    yield_strength: Strength | None = None
    """Yield strength, such as `1515 MPa`. For Fatemi-Socie and bending."""
    bending_fatigue_limit: Strength | None = None
    """In fully reversed bending, such as `700 MPa`. For Crossland, Sines, Findley, Dang Van, and
    bending on Vijayakar's curve."""
    torsion_fatigue_limit: Strength | None = None
    """In fully reversed torsion, such as `420 MPa`. For every criterion but Fatemi-Socie. Findley
    needs it from 1/2 to under 1 times the bending limit."""
    strain_life: StrainLifeSection | None = None
    """The five constants of the strain-life curve. For Fatemi-Socie."""
    residual_stress: Annotated[tuple[ResidualStress, ...], Field(min_length=1)] | None = None
    """Pairs of rising depth and stress, such as `[[0 mm, -400 MPa], [1 mm, 0 MPa]]`, linear between
    them. It replaces a case's estimate."""
    hardness: Hardness | None = None
    """Of the flank's surface, such as `60 HRC`, `650 HB` or `700 HV`. For wear, running-in and a
    carburised case."""
    core_hardness: Hardness | None = None
    """Below a carburised case, such as `350 HV`."""
    case_depth: Annotated[float, Quantity(LENGTH, "0.02 mm", "10 mm")] | None = None
    """At which a carburised case has fallen to 550 HV, such as `0.8 mm`."""
    hardness_profile: Annotated[tuple[tuple[Depth, Hardness], ...], Field(min_length=2)] | None = (
        None
    )
    """Pairs of rising depth and hardness, such as `[[0 mm, 700 HV], [1.5 mm, 350 HV]]`, linear
    between them. It replaces a case's estimate."""
    density: Annotated[float, Quantity(DENSITY, "800 kg/m^3", "20000 kg/m^3")] = Steel.density
    """Density, for the flash temperature."""
    thermal_conductivity: Conductivity = Steel.thermal_conductivity
    """Thermal conductivity, for the flash temperature."""
    specific_heat: SpecificHeat = Steel.specific_heat
    """Specific heat, for the flash temperature."""

    @model_validator(mode="after")
    def _check_depths(self) -> Self:
        for name in self.given("residual_stress", "hardness_profile"):
            for index, (above, below) in enumerate(itertools.pairwise(getattr(self, name)), 1):
                if below[0] <= above[0]:
                    raise Fault("the depths must rise; sort the pairs", name, index)
        return self

    def overridden_by(self, own: Self | None) -> Self:
        names = own.model_fields_set if own else ()
        return self.model_copy(update={name: getattr(own, name) for name in names})

    def build(self) -> Steel:
        self.require_all("youngs_modulus", "poisson_ratio", reason="every analysis needs it")
        values = dict(self)
        del values["core_hardness"], values["case_depth"]
        values["hardness_profile"] = profile = self._measured_case() or self._estimated_case()
        if self.hardness is None and self.hardness_profile is not None:
            values["hardness"] = self.hardness_profile[0][1]
        if self.strain_life is not None:
            values["strain_life"] = StrainLife(**dict(self.strain_life))
        if self.residual_stress is not None:
            values["residual_stress"] = DepthProfile(*zip(*self.residual_stress, strict=True))
        elif profile is not None and self.core_hardness is not None:
            values["residual_stress"] = lang_residual_stress(profile, vickers(self.core_hardness))
        return Steel(**values)

    def _measured_case(self) -> DepthProfile | None:
        if self.hardness_profile is None:
            return None
        depths, values = zip(*self.hardness_profile, strict=True)
        for name, listed in {"hardness": values[0], "core_hardness": values[-1]}.items():
            stated = getattr(self, name)
            if stated is not None and abs(stated / listed - 1) > _HARDNESS_AGREEMENT:
                raise Fault(
                    f"this is {vickers(stated):.0f} HV, but that end of the hardness_profile is "
                    f"{vickers(listed):.0f} HV; make them agree, or set one to null",
                    name,
                )
        return DepthProfile(depths, tuple(map(vickers, values)))

    def _estimated_case(self) -> DepthProfile | None:
        given = self.given("core_hardness", "case_depth")
        if not given:
            return None
        reason = f"{given[0]} describes a case only with it"
        self.require_all("hardness", "core_hardness", "case_depth", reason=reason)
        assert self.hardness and self.core_hardness and self.case_depth
        surface, core = vickers(self.hardness), vickers(self.core_hardness)
        if not core < LIMIT_HARDNESS < surface:
            raise Fault(
                f"the hardness falls from {surface:.0f} to {core:.0f} HV, but case_depth is where "
                f"it falls through {LIMIT_HARDNESS:g} HV; check both, or give a hardness_profile",
                "hardness" if surface <= LIMIT_HARDNESS else "core_hardness",
            )
        return thomas_hardness(surface, core, self.case_depth)
