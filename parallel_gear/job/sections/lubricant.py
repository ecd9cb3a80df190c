"""The `lubricant` section: an oil by one viscosity, or by its data sheet."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from parallel_gear.job.faults import Fault
from parallel_gear.job.forms import NoneFor
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import Number, Quantity
from parallel_gear.materials.grade import OilGrade
from parallel_gear.materials.oil import Oil
from parallel_gear.readers import kinds
from parallel_gear.readers.units import is_unit

Dynamic = Annotated[float, Quantity(kinds.DYNAMIC_VISCOSITY, "0.1 mPa*s", "100 Pa*s")]
Kinematic = Annotated[float, Quantity(kinds.KINEMATIC_VISCOSITY, "0.3 cSt", "100000 cSt")]
Density = Annotated[float, Quantity(kinds.DENSITY, "500 kg/m^3", "2500 kg/m^3")]
PressureViscosity = Annotated[float, Quantity(kinds.PER_PRESSURE, "0.5 1/GPa", "100 1/GPa")]
EyringStress = Annotated[float, Quantity(kinds.STRESS, "0.1 MPa", "500 MPa")]
Temperature = Annotated[float, Quantity(kinds.TEMPERATURE, "-60 degC", "300 degC")]


class LubricantSection(Section):
    viscosity: Dynamic | None = None
    """Dynamic, at the bulk temperature, such as `10 mPa*s`. In cSt, it stands for
    `kinematic_viscosity`."""
    kinematic_viscosity: Kinematic | None = None
    """At the bulk temperature, such as `12 cSt`, in place of `viscosity`."""
    density: Density | None = None
    """At the bulk temperature, such as `850 kg/m^3`."""
    pressure_viscosity: PressureViscosity | None = None
    """Pressure-viscosity coefficient at the bulk temperature, such as `15 1/GPa`."""
    viscosity_40: Kinematic | None = None
    """Kinematic viscosity at 40 °C, such as `100 cSt`, in place of `viscosity`."""
    viscosity_100: Kinematic | None = None
    """Kinematic viscosity at 100 °C, such as `11 cSt`."""
    density_15: Density | None = None
    """Density at 15 °C, such as `880 kg/m^3`."""
    pressure_viscosity_38: PressureViscosity | None = None
    """Pressure-viscosity coefficient at 38 °C, such as `24 1/GPa`, in place of
    `pressure_viscosity`."""
    temperature: Temperature | None = Oil.temperature
    """The gears' bulk temperature, such as `90 degC`."""
    eyring_stress: Annotated[EyringStress | None, NoneFor("none")] = Oil.eyring_stress
    """Eyring's shear stress. `none` or `null` makes the oil Newtonian."""
    viscosity_law: Literal["roelands", "barus"] = Oil.viscosity_law
    """How the viscosity rises with pressure."""
    compressible: bool = Oil.compressible
    """Whether the density follows Dowson and Higginson's law."""
    dry_friction: Annotated[float, Number(0, 1)] = Oil.dry_friction
    """Coefficient of friction where the flanks touch."""

    @model_validator(mode="before")
    @classmethod
    def _sort_viscosity_by_unit(cls, data: object) -> object:
        if not isinstance(data, dict) or "kinematic_viscosity" in data:
            return data
        unit = str(data.get("viscosity")).lstrip("0123456789.eE+- ")
        if not is_unit(unit, kinds.KINEMATIC_VISCOSITY):
            return data
        return {**data, "viscosity": None, "kinematic_viscosity": data["viscosity"]}

    @model_validator(mode="after")
    def _check_description(self) -> Self:
        self.require_one_of("viscosity", "kinematic_viscosity", "viscosity_40")
        if self.viscosity_40 is not None:
            needed = ("viscosity_100", "density_15", "temperature")
            self.require_all(*needed, reason="viscosity_40 needs it")
            self.refuse_all("density", reason="is replaced by density_15")
            self.require_one_of("pressure_viscosity_38", "pressure_viscosity")
            return self
        data_sheet = ("viscosity_100", "density_15", "pressure_viscosity_38")
        self.refuse_all(*data_sheet, reason="goes only with viscosity_40")
        self.require_all("pressure_viscosity", reason="the film depends on it")
        if self.kinematic_viscosity is not None:
            self.require_all("density", reason="a kinematic viscosity needs it")
        return self

    def build(self) -> Oil:
        viscosity, pressure_viscosity, grade = self.viscosity, self.pressure_viscosity, None
        if self.kinematic_viscosity and self.density:
            viscosity = self.kinematic_viscosity * self.density
        if self.viscosity_40 and self.viscosity_100 and self.density_15 and self.temperature:
            if self.viscosity_40 > 100 * self.viscosity_100:
                raise Fault("no oil thins a hundredfold by 100 °C; check the units", "viscosity_40")
            grade = OilGrade(
                self.viscosity_40, self.viscosity_100, self.density_15, self.pressure_viscosity_38
            )
            viscosity = float(grade.viscosity(self.temperature))
            if pressure_viscosity is None:
                pressure_viscosity = float(grade.pressure_viscosity(self.temperature))
        assert viscosity is not None and pressure_viscosity is not None
        return Oil(
            viscosity=viscosity,
            pressure_viscosity=pressure_viscosity,
            temperature=self.temperature,
            eyring_stress=self.eyring_stress,
            viscosity_law=self.viscosity_law,
            compressible=self.compressible,
            dry_friction=self.dry_friction,
            grade=grade,
        )
