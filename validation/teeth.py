"""Spur and helical teeth against ISO 6336, and the meshes against finer ones."""

import contextlib
import math
from collections.abc import Iterator
from pathlib import Path
from unittest import mock

from parallel_gear.gears import sections, slices
from parallel_gear.gears.bevel import sections as bevel_sections
from parallel_gear.gears.bevel import slices as bevel_slices
from parallel_gear.gears.elasticity import tooth_model
from parallel_gear.gears.tooth import tooth_shape
from parallel_gear.job import load_study
from validation.runs import JOBS, run
from validation.table import HEADINGS, Table, change, compared

FZG, GEARS = JOBS / "fzg_c14.yaml", ("pinion", "wheel")
RATED = "load_cases=[{name: rated, torque: 302 N m, speed: 2175 rpm, cycles: 1e6}]"
TYPE_C = "material.youngs_modulus=206 GPa", "gears.rack.tip_radius=0.375", RATED
HELICAL = (
    *TYPE_C,
    "gears={type: helical, module: 3.5 mm, pressure_angle: 20 deg, helix_angle: 15 deg,"
    " face_width: 23 mm, center_distance: 91.5 mm, rack: {tip_radius: 0.3},"
    " pinion: {teeth: 20, profile_shift: 0.1809}, wheel: {teeth: 30, profile_shift: 0.0891}}",
)
PAIRS = {
    "FZG type C": (TYPE_C, "22.439", "1.4624", ("416", "404")),
    "Helical": (HELICAL, "22.115", "1.4715", ("291", "292")),
}
SAMPLING = {
    slices: ("SLICES", "SLICES_PER_OVERLAP", "PHASES", "PHASES_OF_ONE_SLICE"),
    sections: ("STRIPS", "STRIPS_OF_ONE_SLICE"),
    bevel_slices: ("SLICES", "SLICES_PER_OVERLAP", "PHASES"),
    bevel_sections: ("STRIPS",),
}


def gears() -> Table:
    yield HEADINGS
    for name, (overrides, angle, ratio, stresses) in PAIRS.items():
        result = run(FZG, *overrides)
        geometry = result.summary["geometry"]
        degrees = math.degrees(geometry["working_pressure_angle_rad"])
        yield compared(f"{name}: working pressure angle, °", "GEARpie", angle, degrees)
        yield compared(f"{name}: contact ratio", "GEARpie", ratio, geometry["contact_ratio"])
        for gear, expected in zip(GEARS, stresses, strict=True):
            stress = result.case["bending"][gear]["max_stress_Pa"] / 1e6
            yield compared(f"{name}: {gear}'s root stress, MPa", "ISO 6336-3", expected, stress)
    light = run(FZG, *TYPE_C, "load_cases.rated.torque=142.1 N m")  # The standard's 300 N/mm.
    stiffness = light.datasets["cases/rated/mesh/stiffness"].min() / 1e9
    yield compared("FZG type C: one pair's stiffness, N/(mm µm)", "ISO 6336-1", "14.0", stiffness)


def resolution() -> Table:
    yield "Against", "L10", "Root stress"
    yield "Three times the samples: spur", *_sampling_errors(FZG, *TYPE_C)
    yield "Three times the samples: helical", *_sampling_errors(FZG, *HELICAL)
    yield "Three times the samples: bevel", *_sampling_errors(JOBS / "nasa_spiral_bevel.yaml")
    study = load_study(FZG, TYPE_C)
    shape, steel = tooth_shape(study.pair, "pinion"), study.steels[0]
    peaks = (tooth_model(shape, steel, refinement).stress[1, -1].max() for refinement in (1, 2))
    yield "Finite elements of half the size: spur", "", change(*peaks)


def _sampling_errors(job: Path, *overrides: str) -> tuple[str, str]:
    usual = run(job, *overrides).case
    with _tripled_sampling():
        fine = run(job, *overrides).case
    return (
        change(*(case["pitting"]["system_l10_s"] for case in (usual, fine))),
        change(*(case["bending"]["pinion"]["max_stress_Pa"] for case in (usual, fine))),
    )


@contextlib.contextmanager
def _tripled_sampling() -> Iterator[None]:
    """No job key sets these counts."""
    with contextlib.ExitStack() as stack:
        for module, names in SAMPLING.items():
            for name in names:
                stack.enter_context(mock.patch.object(module, name, 3 * getattr(module, name)))
        yield
