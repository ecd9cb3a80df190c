"""The `wear` section."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from parallel_gear.gears.wearing import MOST_STEPS
from parallel_gear.job.faults import Fault
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import Number, Quantity, WholeNumber
from parallel_gear.life.wear import WearSettings
from parallel_gear.readers.kinds import ANGLE, HEIGHT


class WearSection(Section):
    coefficient: Annotated[float, Number(1e-15, 0.1)] = WearSettings.coefficient
    """Archard's K. Lubricated gears have 3e-8 to 6.7e-5."""
    pointing_limit: Annotated[float, Quantity(ANGLE, "1e-5 deg", "30 deg")] | None = None
    """The wheel's angle at which the drive is worn out, such as `0.2 deg`. Without it there are
    depths, but no life."""
    initial_error: Annotated[float, Quantity(HEIGHT, "0 um", "100 mm")] = WearSettings.initial_error
    """Backlash and tooth errors when new, along the line of action, such as `40 um`."""
    profile_updates: Annotated[int, WholeNumber(0, MOST_STEPS)] = WearSettings.profile_updates
    """The least number of steps in which wear feeds back into elastic load sharing; 0 for none."""
    pressure: Literal["hertz", "ehl"] = WearSettings.pressure
    """What wears the flanks: the whole load, or the EHL's dry contacts alone."""
    balance_shifts: bool = False
    """Whether every analysis runs on the profile shifts that wear both ends of the path alike."""

    @model_validator(mode="after")
    def _check_feedback(self) -> Self:
        if self.profile_updates and self.pressure == "ehl":
            message = "the EHL is solved on new flanks only; set this to 0, or pressure to hertz"
            raise Fault(message, "profile_updates")
        return self

    def build(self) -> WearSettings:
        return WearSettings(**{key: value for key, value in self if key != "balance_shifts"})
