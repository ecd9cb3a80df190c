"""The keys of a resolved job that play no part in its results. Most hold only their defaults."""

from collections.abc import Iterator
from typing import Any

from parallel_gear.job.sections.bending import FACTORS
from parallel_gear.job.sections.duty_cycle import KEYS_OF, foreign_keys
from parallel_gear.job.sections.ehl import SOLVER_KEYS
from parallel_gear.job.sections.gears import FOREIGN_KEYS
from parallel_gear.study import GEARS

_OF_THE_EHL = ("eyring_stress", "viscosity_law", "compressible", "dry_friction")
_USERS = {
    ("lubricant",): {"ehl", "pitting", "wear"},
    ("ehl", "output.ehl_stride", "output.keep_checkpoints", "output.stress_*"): {"ehl"},
    tuple(f"lubricant.{name}" for name in _OF_THE_EHL): {"ehl"},
    ("fatigue",): {"fatigue"},
    ("*material.torsion_fatigue_limit", "*material.strain_life"): {"fatigue"},
    ("*material.bending_fatigue_limit", "*material.yield_strength"): {"fatigue", "bending"},
    ("*material.ultimate_strength",): {"ehl", "bending"},
    ("pitting", "*material.density"): {"pitting"},
    ("*material.thermal_conductivity", "*material.specific_heat"): {"pitting"},
    ("bending",): {"bending"},
}
"""Keys, and the analyses that read them."""


def unused_keys(job: dict[str, Any]) -> Iterator[str]:
    """Dotted keys, in which * stands for any text. The job may be one of another version."""
    analyses = _at(job, "analyses")
    if isinstance(analyses, list):
        for keys, users in _USERS.items():
            yield from () if users.intersection(map(str, analyses)) else keys
        if "wear" not in analyses and not _at(job, "wear", "balance_shifts"):
            yield "wear"
    if _at(job, "ehl", "solver") == "newton":
        yield from (f"ehl.{name}" for name in SOLVER_KEYS)
    if _at(job, "bending", "curve") != "hanumanna":
        yield from (f"bending.{name}" for name in FACTORS)
    for source in KEYS_OF:
        if _at(job, "duty_cycle", source):
            yield from (f"duty_cycle.{name}" for name in foreign_keys(source))
    if _at(job, "duty_cycle", "peak_stress"):
        yield from ("duty_cycle.shaft", "material.youngs_modulus", "material.poisson_ratio")
    yield from _unused_by_gears(job)


def _unused_by_gears(job: dict[str, Any]) -> Iterator[str]:
    kind = str(_at(job, "gears", "type"))
    of_pair, of_gears = FOREIGN_KEYS.get(kind, ((), ()))
    yield from (f"gears.{name}" for name in of_pair)
    if kind == "spiral_bevel":
        yield "ehl.gap"
    cases = _at(job, "load_cases")
    if isinstance(cases, list) and all(_at(case, "line_load") for case in cases):
        yield "gears.load_sharing"
    for gear in GEARS:
        yield from (f"gears.{gear}.{name}" for name in of_gears)
        if _at(job, "gears", gear, "roughness", "form") != "involute":
            yield f"gears.{gear}.roughness.relief_start"


def _at(values: Any, *key: str) -> Any:
    for name in key:
        values = values.get(name) if isinstance(values, dict) else None
    return values
