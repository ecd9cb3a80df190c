"""Spur and helical gears."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from parallel_gear.campaign.mesh.base import Curves, Mesh, path_facts, transmission_facts
from parallel_gear.contact.fillet import FilletStress
from parallel_gear.contact.path import ContactPath
from parallel_gear.contact.pattern import ContactPattern
from parallel_gear.gears import wearing
from parallel_gear.gears.geometry import GearPair
from parallel_gear.gears.loading import LoadTable, table_torque
from parallel_gear.gears.mesh import LoadedMesh, load_mesh, mesh_warnings
from parallel_gear.study import GEARS


@dataclass(frozen=True)
class Cylindrical(Mesh):
    pair: GearPair

    @cached_property
    def loaded(self) -> LoadedMesh:
        study, case = self.study, self.case
        return load_mesh(
            self.pair,
            study.load_sharing,
            study.modulus,
            speed=case.speed,
            torque=case.torque,
            line_load=case.line_load,
            teeth=study.teeth,
        )

    @property
    def geometry(self) -> dict[str, Any]:
        pair = self.pair
        gears = {
            name: {
                "teeth": pair.gear(name).teeth,
                "profile_shift": pair.gear(name).profile_shift,
                "base_radius_m": pair.gear(name).base_radius,
                "root_radius_m": pair.gear(name).root_radius,
                "tip_radius_m": pair.gear(name).tip_radius,
            }
            for name in GEARS
        }
        return {
            "type": "helical" if pair.helix_angle else "spur",
            **path_facts(pair),
            "center_distance_m": pair.center_distance,
            "working_pressure_angle_rad": pair.working_pressure_angle,
            **gears,
        }

    @property
    def pointing_arm(self) -> float:
        return wearing.pointing_arm(self.pair)

    def flank_place(self, gear: str, position: float) -> dict[str, float]:
        base_radius = self.pair.gear(gear).base_radius
        return {
            "diameter_m": 2 * math.sqrt(base_radius**2 + 2 * base_radius * position),
            "above_pitch_line_m": position - float(self.pair.position(gear, 0.0)),
        }

    @property
    def pattern(self) -> ContactPattern:
        return self.loaded.pattern

    def fillet_stress(self, gear: str) -> FilletStress:
        stress = self.loaded.fillet_stress(gear)
        return stress if self.case.flank == "drive" else stress.reversed()

    def section(self, face: float) -> ContactPath:
        pair, path = self.pair, self.loaded.path(face)
        length = pair.face_width / math.cos(pair.base_helix_angle)
        if len(self.loaded.sections) > 1:
            length *= self.torque / table_torque(pair, LoadTable(path.s, path.line_load))
        return replace(path, face_width=length)

    @property
    def torque(self) -> float:
        return self.loaded.torque

    @property
    def warnings(self) -> list[str]:
        return mesh_warnings(self.loaded)

    @property
    def most_loaded_face(self) -> float:
        return self.loaded.most_loaded_face

    @property
    def facts(self) -> dict[str, Any]:
        if (bent := self.loaded.deflection) is None:
            return super().facts
        stiffness = {"stiffness_mean_Pa": np.trapezoid(bent.mesh_stiffness, bent.phase)}
        return super().facts | transmission_facts(bent.phase, bent.transmission_error) | stiffness

    @property
    def curves(self) -> Curves:
        if (bent := self.loaded.deflection) is None:
            return {}
        return {
            "phase": (bent.phase, "1"),
            "transmission_error": (bent.transmission_error, "m"),
            "stiffness": (bent.mesh_stiffness, "Pa"),
        }
