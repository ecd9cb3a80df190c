"""One load case's stored results, at one section of the face."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from parallel_gear.errors import InputError
from parallel_gear.store.stored import Dataset, Stored

_OF_A_SECTION = ("ehl", "fatigue", "stress")
_MOST_NAMED = 8


class Case:
    """Datasets go by their names under the case's group. The section is by default the worst."""

    def __init__(self, stored: Stored, name: str, section: int | None = None) -> None:
        check_case(stored, name)
        self.stored, self.name = stored, name
        own = stored.summary["cases"][name]
        sections = [own, *own.get("sections", {}).values()]
        if section is None:
            section = max(range(len(sections)), key=lambda number: _severity(sections[number]))
        elif section not in range(len(sections)):
            raise InputError(f"'{name}' has the sections 0 to {len(sections) - 1}, not {section}.")
        self.section, self.sections = section, len(sections)
        self.summary: dict[str, Any] = own | sections[section]

    def _path(self, name: str) -> str:
        in_section = self.section and name.startswith(_OF_A_SECTION)
        return f"cases/{self.name}/{f'sections/{self.section}/' if in_section else ''}{name}"

    def __contains__(self, name: str) -> bool:
        return self._path(name) in self.stored

    def __getitem__(self, name: str) -> NDArray[Any]:
        return np.asarray(self.dataset(name))

    def dataset(self, name: str) -> Dataset:
        return self.stored[self._path(name)]

    def revolutions(self, gear: str) -> float:
        return revolutions(self.stored, self.summary, gear)


def check_case(stored: Stored, name: str) -> None:
    if "comparison" in stored.summary:
        raise InputError(
            f"Load cases belong to a study; choose one in {stored.folder / 'studies'}."
        )
    if name not in (cases := list(stored.summary["cases"])):
        known = ", ".join(cases[:_MOST_NAMED]) + (", ..." if cases[_MOST_NAMED:] else "")
        raise InputError(f"There is no finished load case '{name}'; choose from: {known}")


def _severity(section: dict[str, Any]) -> float:
    if "fatigue" not in section:
        return section.get("ehl", {}).get("max_pressure_Pa", 0.0)
    worst = [
        found.get("fatemi_socie") or next(iter(found.values()))
        for found in section["fatigue"].values()
    ]
    return max(point["max"] for point in worst)


def revolutions(stored: Stored, case: dict[str, Any], gear: str) -> float:
    """That a gear makes in a case, of which this is the summary."""
    if gear == "pinion":
        return case["cycles"]
    geometry = stored.summary["geometry"]
    return case["cycles"] * geometry["pinion"]["teeth"] / geometry["wheel"]["teeth"]


def material(stored: Stored, gear: str) -> dict[str, Any]:
    job = stored.job
    return job["gears"][gear]["material"] if job.get("gears") else job["material"]


def pitch_position(stored: Stored, gear: str) -> float | None:
    """r_b tan²α/2. Only cylindrical gears have one for the whole face."""
    geometry = stored.summary["geometry"]
    if "working_pressure_angle_rad" not in geometry:
        return None
    return (
        geometry[gear]["base_radius_m"] * math.tan(geometry["working_pressure_angle_rad"]) ** 2 / 2
    )
