"""A load case's `tables`, and the `mappings` of other programs' columns and units to ours."""

from typing import Annotated, Any

from pydantic import Field

from parallel_gear.job.forms import Text, expect
from parallel_gear.job.sections.section import Section
from parallel_gear.job.sections.values import File


class Column(Text):
    def read(self, given: Any) -> int | str:
        if isinstance(given, bool) or not isinstance(given, int | str):
            raise ValueError("this must be a column's heading, or its number counted from 1")
        return int(given) if isinstance(given, str) and given.isdecimal() else given

    def write(self, value: Any) -> Any:
        return expect(value, int, str)

    def takes(self) -> str:
        return "a heading or a number"


class TablesSection(Section):
    pattern: File | None = None
    """The contact pattern's table."""
    pinion_fillet: File | None = None
    """The table of the pinion's fillet stresses."""
    wheel_fillet: File | None = None
    """The table of the wheel's fillet stresses."""


class MappingSection(Section):
    columns: dict[str, Annotated[int | str, Column()]] = Field(default_factory=dict)
    """From our name to the file's heading, or to a column's number, such as
    `{pressure: CPRESS}`."""
    units: dict[str, str] = Field(default_factory=dict)
    """From our name to a unit, where the file gives none, such as `{pressure: MPa}`."""


class MappingsSection(Section):
    pattern: MappingSection = Field(default_factory=MappingSection)
    """For every contact pattern."""
    fillet: MappingSection = Field(default_factory=MappingSection)
    """For every table of fillet stresses."""
    ease_off: MappingSection = Field(default_factory=MappingSection)
    """For both ease-off tables."""
    nodes: MappingSection = Field(default_factory=MappingSection)
    """For every table of displaced nodes."""
