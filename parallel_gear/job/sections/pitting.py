"""The `pitting` section."""

from typing import Annotated, Literal

from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import Number, Positive
from parallel_gear.life.lundberg_palmgren import PittingSettings


class PittingSection(Section):
    lubrication_factor: bool = PittingSettings.lubrication_factor
    """Whether Skurka's factor for the film ratio multiplies the life."""
    weibull_exponent: Annotated[float, Number(0.1, 20)] = PittingSettings.weibull_exponent
    """Lundberg and Palmgren's ε, the Weibull slope of the lives."""
    stress_exponent: Annotated[float, Number(0.1, 100)] = PittingSettings.stress_exponent
    """Their c, the power of the critical stress: 31/3, written as a decimal."""
    depth_exponent: Annotated[float, Number(0, 20)] = PittingSettings.depth_exponent
    """Their h, the power of that stress's depth: 7/3, written as a decimal."""
    material_constant: Positive = PittingSettings.material_constant
    """K1, as a bare number in N and mm, for lives in millions of cycles."""
    volume_factor: Positive = PittingSettings.volume_factor
    """Stressed volume over the product of critical depth and flank area."""
    critical_stress: Literal["orthogonal_shear", "maximum_shear"] = PittingSettings.critical_stress
    """The shear that sets the life. Residual stress acts on the maximum shear only."""

    def build(self) -> PittingSettings:
        return PittingSettings(**dict(self))
