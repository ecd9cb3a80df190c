"""A `roughness` section's file, read and prepared. The `trace` command shares this with jobs."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from parallel_gear.errors import InputError
from parallel_gear.job.faults import at_key
from parallel_gear.job.sections.roughness import RoughnessSection
from parallel_gear.readers.kinds import LENGTH
from parallel_gear.readers.trace import read_trace
from parallel_gear.readers.units import conversion
from parallel_gear.surface.stages import Stages, prepare
from parallel_gear.surface.unroll import Flank


def prepare_file(
    section: RoughnessSection, path: Path, flank: Flank | None
) -> tuple[Stages, dict[str, Any]]:
    """The trace's stages, and the keys that made them, with their defaults filled in."""
    with at_key("file"):
        trace, warnings = read_trace(path, section.units, section.spacing)
    preparation, mounting = section.preparation(trace.spacing), section.mounting()
    try:
        stages = prepare(trace, preparation, mounting, flank)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    warnings += [f"{path.name}: {warning}" for warning in stages.warnings]
    units = section.units and [conversion(u, LENGTH, any_case=True).scale for u in section.units]
    keys: dict[str, Any] = {"file": section.file, "units": units, "spacing": section.spacing}
    keys |= asdict(preparation) | asdict(mounting)
    if section.anchor is not None:
        keys |= {"anchor": dict(section.anchor), "tip": None}
    return replace(stages, warnings=warnings), keys
