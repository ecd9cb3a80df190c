"""The `observed` section."""

from typing import Annotated, Self

from pydantic import model_validator

from parallel_gear.job.faults import Fault
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import Number, Time
from parallel_gear.life.observations import Observations
from parallel_gear.study import Observed


class ObservedSection(Section):
    failures: tuple[Time, ...] = ()
    """When each tested pair first pitted, such as `[705 min, 1784 min]`."""
    suspensions: tuple[Time, ...] = ()
    """When tests were stopped unpitted, or ended by another kind of failure."""
    confidence: Annotated[float, Number(0.5, 0.999)] = Observed.confidence
    """Of the two-sided bounds of the Weibull fit."""

    @model_validator(mode="after")
    def _check_lives(self) -> Self:
        if not (self.failures or self.suspensions):
            raise Fault("no test is listed; give failures or suspensions, such as [705 min]")
        return self

    def build(self) -> Observed:
        return Observed(Observations(self.failures, self.suspensions), self.confidence)
