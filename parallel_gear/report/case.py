"""One load case's stored results, at one section of the face."""

import difflib
import math
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any

import numpy as np
from numpy.typing import NDArray

from parallel_gear.errors import InputError
from parallel_gear.store.stored import Dataset, Stored

_OF_A_SECTION = ("ehl", "fatigue", "stress")
_MOST_NAMES = 5


class Case:
    """Datasets go by their names under the case's group. The section is by default the worst."""

    def __init__(self, stored: Stored, name: str, section: int | None = None) -> None:
        if stored.studies:
            raise InputError(
                f"Load cases belong to a study; open one in {stored.folder / 'studies'}."
            )
        if name not in stored.summary["cases"]:
            check_cases(stored, [name])
            raise InputError(f"Name one load case here, not '{name}'.")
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

    @property
    def relative_radius(self) -> NDArray[Any]:
        """At every step of the cycle."""
        return 1 / (1 / self["ehl/cycle/radius_pinion"] + 1 / self["ehl/cycle/radius_wheel"])

    def revolutions(self, gear: str) -> float:
        return revolutions(self.stored, self.summary, gear)


def matching_cases(study: Stored, patterns: Sequence[str]) -> list[str]:
    """In the job's order. In a pattern, * stands for any text and ? for one character."""
    return [name for name in study.summary["cases"] if any(_fits(name, p) for p in patterns)]


def check_cases(stored: Stored, patterns: Sequence[str]) -> None:
    """Each must name a finished case, of one study at least."""
    studies = stored.studies.values() or [stored]
    names = list(dict.fromkeys(name for study in studies for name in study.summary["cases"]))
    failed = {name for study in studies for name in study.summary.get("failures", ())}
    for pattern in patterns:
        if any(_fits(name, pattern) for name in names):
            continue
        if pattern in failed:
            raise InputError(
                f"Load case '{pattern}' did not converge, so nothing of it is stored. Leave it out."
            )
        if not names:
            raise InputError(f"No load case in {stored.folder} converged, so none is stored.")
        nearest = difflib.get_close_matches(pattern, names, _MOST_NAMES, cutoff=0)
        listed = ", ".join(f"'{name}'" for name in nearest)
        more = f" and {len(names) - len(nearest)} more" if len(names) > len(nearest) else ""
        raise InputError(
            f"{stored.folder} has no load case '{pattern}'. Choose from {listed}{more}."
        )


def _fits(name: str, pattern: str) -> bool:
    return name == pattern or fnmatchcase(name, pattern)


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
