"""The `duty_cycle` section: a table, a history or a spectrum, in place of `load_cases`."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from parallel_gear.job.sections.material import Strength
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import File, Number, Quantity, WholeNumber
from parallel_gear.readers.kinds import ROTATIONAL_SPEED, TORQUE

_COLUMNS = ("time", "torque", "speed", "duration", "cycles", "name")
KEYS_OF = {
    "table": ("torque_column", "speed_column", "duration_column", "cycles_column", "name_column"),
    "history": (
        *("time_column", "torque_column", "speed_column"),
        *("torque_bins", "speed_bins", "damage_exponent"),
    ),
    "spectrum": ("peak_torque", "peak_stress", "speed"),
}


def foreign_keys(source: str) -> list[str]:
    return sorted({key for keys in KEYS_OF.values() for key in keys} - set(KEYS_OF[source]))


class DutyCycleSection(Section):
    table: File | None = None
    """Steady rows of torque, speed, and duration or cycles, as CSV or xlsx."""
    history: File | None = None
    """Torque and speed against time, as CSV, xlsx or OpenFAST's .out."""
    spectrum: Literal["gassner"] | None = None
    """Gassner's eight steps, a million cycles in all."""
    repeats: Annotated[float, Number(1e-9, 1e15)] = 1.0
    """How many times the duty cycle is run."""
    shaft: Literal["pinion", "wheel"] = "pinion"
    """Whose torque, speed and cycles these are."""
    time_column: str | None = None
    """The heading of a history's time. Needed only if several columns have its units."""
    torque_column: str | None = None
    """The heading of the torque. Needed only if several columns have its units."""
    speed_column: str | None = None
    """The heading of the speed. Needed only if several columns have its units."""
    duration_column: str | None = None
    """The heading of a table's durations. Needed only if several columns have their units."""
    cycles_column: str | None = None
    """The heading of a table's cycles, if it is not `cycles` or `revolutions`. In place of
    `duration_column`."""
    name_column: str | None = None
    """The heading of a table's names, if it is not `name` or `case`."""
    torque_bins: Annotated[int, WholeNumber(1, 1000)] = 16
    """Bins over the history's range of torque."""
    speed_bins: Annotated[int, WholeNumber(1, 1000)] = 4
    """Bins over the history's range of speed."""
    damage_exponent: Annotated[float, Number(0.1, 100)] | None = None
    """m of damage ∝ torque^m, which a bin's torque keeps. By default the steepest analysis's."""
    peak_torque: Annotated[float, Quantity(TORQUE)] | None = None
    """The spectrum's highest step, such as `500 N*m`. A spectrum requires this or `peak_stress`."""
    peak_stress: Strength | None = None
    """Its highest fully reversed root stress, such as `800 MPa`. The job then has no `gears`."""
    speed: Annotated[float, Quantity(ROTATIONAL_SPEED)] | None = None
    """The speed that a spectrum requires, such as `100 rpm`. It turns cycles into hours."""

    @model_validator(mode="after")
    def _check_source(self) -> Self:
        self.require_one_of(*KEYS_OF)
        self.refuse_all(*foreign_keys(self.source), reason=f"does not apply to a {self.source}")
        if self.spectrum:
            self.require_one_of("peak_torque", "peak_stress")
            self.require_all("speed", reason="a spectrum needs it")
        if self.duration_column:
            self.refuse_all("cycles_column", reason="is an alternative to duration_column")
        return self

    @property
    def source(self) -> str:
        return self.given(*KEYS_OF)[0]

    @property
    def columns(self) -> dict[str, str | None]:
        return {role: getattr(self, f"{role}_column") for role in _COLUMNS}
