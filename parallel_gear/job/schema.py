"""A whole job."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from parallel_gear.job.faults import Fault
from parallel_gear.job.gear_types import check_gear_type
from parallel_gear.job.sections.bending import BendingSection
from parallel_gear.job.sections.duty_cycle import DutyCycleSection
from parallel_gear.job.sections.ehl import EhlSection
from parallel_gear.job.sections.fatigue import FatigueSection
from parallel_gear.job.sections.gears import GearsSection
from parallel_gear.job.sections.load_case import LoadCaseSection, unique_names
from parallel_gear.job.sections.lubricant import LubricantSection
from parallel_gear.job.sections.material import MaterialSection
from parallel_gear.job.sections.observed import ObservedSection
from parallel_gear.job.sections.output import OutputSection
from parallel_gear.job.sections.pitting import PittingSection
from parallel_gear.job.sections.running_in import RunningIn
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.tables import MappingsSection
from parallel_gear.job.sections.wear import WearSection


def _with_implied(analyses: tuple[str, ...]) -> tuple[str, ...]:
    implied = {"ehl"} if "fatigue" in analyses else set()
    return tuple(sorted({*analyses, *implied}))


Analysis = Literal["ehl", "fatigue", "pitting", "bending", "wear"]


class Job(Section):
    KEYS_READ_EARLIER = ("sweep", "train")

    gears: GearsSection
    """The pair of gears. A job with a `train` or a `peak_stress` has none."""
    material: MaterialSection = Field(default_factory=MaterialSection)
    """The steel of both gears."""
    lubricant: LubricantSection | None = None
    """The oil, such as `{viscosity: 10 mPa*s, pressure_viscosity: 15 1/GPa}`."""
    load_cases: Annotated[tuple[LoadCaseSection, ...], Field(min_length=1)] | None = None
    """Steady loads, such as `[{name: rated, torque: 80 N*m, speed: 3000 rpm, cycles: 1e7}]`."""
    duty_cycle: DutyCycleSection | None = None
    """A table, a history or a spectrum of loads, in place of `load_cases`."""
    analyses: Annotated[tuple[Analysis, ...], Field(min_length=1), AfterValidator(_with_implied)]
    """What is computed, such as `[pitting, bending]`. `fatigue` implies `ehl`."""
    ehl: EhlSection = Field(default_factory=EhlSection)
    """Settings of the EHL analysis."""
    running_in: RunningIn = None
    """`true`, or its settings, flattens the asperities that yield before the analyses begin."""
    fatigue: FatigueSection = Field(default_factory=FatigueSection)
    """Settings of the flank fatigue analysis."""
    pitting: PittingSection = Field(default_factory=PittingSection)
    """Settings of the pitting life."""
    bending: BendingSection = Field(default_factory=BendingSection)
    """Settings of the root's bending life."""
    wear: WearSection = Field(default_factory=WearSection)
    """Settings of the wear."""
    output: OutputSection = Field(default_factory=OutputSection)
    """What is stored."""
    mappings: MappingsSection = Field(default_factory=MappingsSection)
    """The columns and units of other programs' tables."""
    observed: ObservedSection | None = None
    """Lives seen in tests, such as `{failures: [705 min, 1784 min]}`."""

    @model_validator(mode="after")
    def _check_needs(self) -> Self:
        for analysis in sorted({"ehl", "pitting"}.intersection(self.analyses)):
            self.require_all("lubricant", reason=f"the {analysis} analysis needs it")
        if "wear" in self.analyses and self.wear.pressure == "ehl" and "ehl" not in self.analyses:
            raise Fault("this needs the EHL; add ehl to the analyses", "wear", "pressure")
        if self.running_in is not None and "ehl" not in self.analyses:
            raise Fault("this needs the EHL; add ehl to the analyses", "running_in")
        if self.observed is not None and "pitting" not in self.analyses:
            raise Fault("these go beside the pitting life; add pitting to the analyses", "observed")
        return self

    @model_validator(mode="after")
    def _check_loads(self) -> Self:
        self.require_one_of("load_cases", "duty_cycle")
        unique_names([{"name": case.name} for case in self.load_cases or ()], "load_cases")
        check_gear_type(self)
        return self
