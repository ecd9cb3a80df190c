"""What a campaign asks of one load case, whatever the kind of gears."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.contact.fillet import FilletStress
from parallel_gear.contact.path import ContactPath, FlankPath
from parallel_gear.contact.pattern import ContactPattern
from parallel_gear.ehl.layout import Layout, LineContact, lay_out
from parallel_gear.study import LoadCase, ShapedPair, Study

Curves = dict[str, tuple[Floats, str]]
"""Datasets by name, each with its units."""


@dataclass(frozen=True)
class Mesh(ABC):
    """Each record is computed when it is first asked for."""

    study: Study
    case: LoadCase

    @property
    @abstractmethod
    def geometry(self) -> dict[str, Any]:
        """The pair's entry in the summary."""

    @property
    @abstractmethod
    def pointing_arm(self) -> float:
        """A depth of wear, over the angle by which it lets the wheel turn."""

    @abstractmethod
    def flank_place(self, gear: str, position: float) -> dict[str, float]:
        """A position on a flank, as it can be measured on the gear."""

    @property
    @abstractmethod
    def pattern(self) -> ContactPattern:
        """Of the flanks that the case loads, whichever gear drives."""

    @abstractmethod
    def fillet_stress(self, gear: str) -> FilletStress:
        """Side 0 is under the drive flank, whichever the case loads."""

    @abstractmethod
    def section(self, face: float) -> ContactPath:
        """With the pinion driving.

        Its width is that of a line which, loaded as the section is, carries the whole torque.
        """

    @property
    def torque(self) -> float:
        """The pinion's, without its sign."""
        assert self.case.torque is not None
        return self.case.torque

    @property
    def warnings(self) -> list[str]:
        return []

    @property
    def most_loaded_face(self) -> float:
        return self.pattern.most_loaded_face

    @property
    def facts(self) -> dict[str, Any]:
        """The mesh's entry in the case's summary."""
        return {
            "max_line_load_N_per_m": self.pattern.line_load.max(),
            "max_pressure_Pa": self.pattern.pressure.max(),
            "most_loaded_face_m": self.most_loaded_face,
        }

    @property
    def curves(self) -> Curves:
        """Over one pitch of rolling."""
        return {}

    @cached_property
    def faces(self) -> tuple[float, ...]:
        """Of the sections whose EHL is solved."""
        sections = self.study.sections if "ehl" in self.study.analyses else ()
        return tuple(self.most_loaded_face if face is None else face for face in sections)

    @cached_property
    def layouts(self) -> tuple[Layout, ...]:
        """One for each of `faces`."""
        return tuple(self._layout(face) for face in self.faces)

    @property
    def path_s(self) -> Floats:
        """Each element of the pattern's s on the layouts' paths, where it rises with time."""
        return self.pattern.s if self.case.driver == "pinion" else -self.pattern.s

    def _layout(self, face: float) -> Layout:
        study, path = self.study, self.section(face)
        assert study.oil is not None
        path = path if self.case.driver == "pinion" else _backwards(path)
        return lay_out(LineContact(path, study.oil, study.modulus, *study.surfaces, study.ehl))


def path_facts(pair: ShapedPair) -> dict[str, Any]:
    return {
        "contact_ratio": pair.contact_ratio,
        "overlap_ratio": pair.overlap_ratio,
        "path_start_m": pair.path_start,
        "path_end_m": pair.path_end,
    }


def transmission_facts(phase: Floats, error: Floats) -> dict[str, Any]:
    return {
        "transmission_error_mean_m": np.trapezoid(error, phase),
        "transmission_error_range_m": np.ptp(error),
    }


def _backwards(path: ContactPath) -> ContactPath:
    """Where the wheel drives, contact begins at the pinion's tip and ends at the wheel's.

    s and x turn round with time, so that s still rises and the surfaces still move along +x.
    """

    def turned(flank: FlankPath) -> FlankPath:
        arrays = flank.radius, flank.speed, flank.position
        radius, speed, position = (values[::-1].copy() for values in arrays)
        return replace(flank, radius=radius, speed=speed, position=position)

    return replace(
        path,
        time=path.time[-1] - path.time[::-1],
        s=-path.s[::-1],
        line_load=path.line_load[::-1].copy(),
        pinion=turned(path.pinion),
        wheel=turned(path.wheel),
    )
