"""A campaign's pitting life and flank damage. A tooth's two flanks are damaged apart."""

import math
from typing import Any

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.campaign.findings import Findings, damage_name
from parallel_gear.campaign.flank_findings import damaged_fraction, worst_in_zone, zones
from parallel_gear.campaign.lives import (
    Damage,
    Shares,
    at_worst_point,
    by_flank,
    campaigns_until,
    life_entries,
)
from parallel_gear.campaign.mesh import flank_patterns, flank_place
from parallel_gear.life.weibull import failure_probability, gear_life, system_life
from parallel_gear.stress.material_grid import MaterialGrid
from parallel_gear.study import GEARS, Study

_CURVE_POINTS = 121


def add_cracks(
    findings: Findings, study: Study, grids: dict[str, MaterialGrid], total: Damage
) -> Shares:
    summary, shares = findings.summary, Shares()
    for gear, grid in grids.items():
        maps = by_flank(total, "flank", gear)
        flank = max(maps, key=lambda name: maps[name].max())
        worst = grid.worst_point(maps[flank])
        summary.setdefault("flank_damage", {})[gear] = greatest = worst.pop("max")
        summary.setdefault("flank", {})[gear] = {
            **life_entries(study, campaigns_until(greatest)),
            **worst,
            **flank_place(study, gear, worst["position_m"]),
            "flank": flank,
            **_zones(study, gear, grid, maps),
        }
        findings.add(f"flank_damage/{gear}", maps[flank], "1", flank=flank)
        findings.add(f"flank_grid/{gear}/position", grid.positions, "m")
        findings.add(f"flank_grid/{gear}/depth", grid.depths, "m")
        greatest_of = {name: values.max() for name, values in maps.items()}
        _add_each_flank(findings, gear, ("flank_damage", greatest_of), ("flank_damage", maps))
        weights = at_worst_point(maps[flank], greatest)
        shares["flank", gear] = {damage_name("flank", gear, flank): weights}
    return shares


def _zones(study: Study, gear: str, grid: MaterialGrid, maps: dict[str, Floats]) -> dict[str, Any]:
    """The surface's and the subsurface's worst points. Each figure is that of its worse flank."""

    def fraction(layers: slice) -> float:
        return max(damaged_fraction(study, gear, grid, each[:, layers]) for each in maps.values())

    found: dict[str, Any] = {
        "surface_depth_m": study.fatigue.surface_depth,
        "damage_level": study.fatigue.damage_level,
        "damaged_fraction": fraction(slice(None)),
    }
    for zone, layers in zones(grid, study.fatigue.surface_depth).items():
        points = {flank: worst_in_zone(grid, values, layers) for flank, values in maps.items()}
        flank, worst = max(points.items(), key=lambda entry: entry[1]["max"])
        found[zone] = {
            **worst,
            **life_entries(study, campaigns_until(worst["max"])),
            **flank_place(study, gear, worst["position_m"]),
            "flank": flank,
            "damaged_fraction": fraction(layers),
        }
    return found


def add_pitting(findings: Findings, study: Study, total: Damage) -> Shares:
    """Damage here is the fraction of an element's L10 that the whole campaign uses."""
    exponent, patterns = study.pitting.weibull_exponent, flank_patterns(study)
    lives, shares = [], Shares()
    for gear in GEARS:
        maps, teeth = by_flank(total, "pitting", gear), study.pair.gear(gear).teeth
        of_flanks = {name: gear_life(values, teeth, exponent) for name, values in maps.items()}
        flank = min(of_flanks, key=lambda name: of_flanks[name])
        lives.append(system_life(list(of_flanks.values()), exponent))
        pattern, points = patterns[flank], getattr(patterns[flank], gear)
        # An element's hazard, damage^ε, grows with its area.
        worst = np.argmax(maps[flank] / points.area ** (1 / exponent))
        findings.summary.setdefault("pitting", {})[gear] = {
            **life_entries(study, lives[-1], "l10"),
            "position_m": points.position[worst],
            "face_m": pattern.face[worst],
            **flank_place(study, gear, points.position[worst]),
            "flank": flank,
        }
        findings.add(f"pitting_damage/{gear}", maps[flank], "1", flank=flank)
        grid = {"position": (points.position, "m"), "face": (pattern.face, "m")}
        for name, (values, units) in (grid | {"area": (points.area, "m^2")}).items():
            findings.add(f"pitting_grid/{gear}/{name}", values, units)
        seconds = {name: life * study.duration for name, life in of_flanks.items()}
        _add_each_flank(findings, gear, ("pitting_l10_s", seconds), ("pitting_damage", maps))
        shares["pitting", gear] = _hazard_weights(gear, maps, exponent)
    findings.summary |= life_entries(study, system_life(lives, exponent), "system_l10")
    _add_reliability(findings, study)
    return shares


def _add_each_flank(
    findings: Findings,
    gear: str,
    figures: tuple[str, dict[str, float]],
    maps: tuple[str, dict[str, Floats]],
) -> None:
    """A named figure and a named map for each flank, if both flanks are loaded."""
    if len(maps[1]) == 1:
        return
    for flank, figure in figures[1].items():
        of_flank = findings.summary.setdefault("by_flank", {}).setdefault(flank, {})
        of_flank.setdefault(figures[0], {})[gear] = figure
        findings.add(f"by_flank/{flank}/{maps[0]}/{gear}", maps[1][flank], "1")


def _hazard_weights(gear: str, maps: dict[str, Floats], exponent: float) -> Damage:
    """A case's share is its share of each element's damage D, weighted by the hazard D^ε."""
    damage = np.concatenate(list(maps.values()))
    weights, damaged = np.zeros_like(damage), damage > np.finfo(float).tiny
    if damaged.any():
        hazard = (damage[damaged] / damage.max()) ** exponent
        weights[damaged] = hazard / hazard.sum() / damage[damaged]
    parts = np.split(weights, np.cumsum([values.size for values in maps.values()])[:-1])
    return {damage_name("pitting", gear, flank): parts[k] for k, flank in enumerate(maps)}


def _add_reliability(findings: Findings, study: Study) -> None:
    exponent, l10 = study.pitting.weibull_exponent, findings.summary["system_l10_s"]
    probability = float(failure_probability(study.duration, l10, exponent))
    findings.summary["pitting_probability"] = probability
    if math.isfinite(l10):
        # From a probability of 0.1% to one of 99.9%.
        times = l10 * np.geomspace(0.0095, 65.6, _CURVE_POINTS) ** (1 / exponent)
        findings.add("reliability/time", times, "s")
        findings.add("reliability/repeats", times / study.duration * study.duty.repeats, "1")
        failed = failure_probability(times, l10, exponent)
        findings.add("reliability/failure_probability", failed, "1")
