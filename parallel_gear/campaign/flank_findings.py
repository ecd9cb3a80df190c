"""What is reported of the flanks' stresses and fatigue."""

from dataclasses import replace
from typing import Any

import numpy as np

from parallel_gear.arrays import Floats, Integers
from parallel_gear.campaign.findings import Findings
from parallel_gear.campaign.stored_cycle import CycleStore, StoredCycle
from parallel_gear.ehl.layout import Layout
from parallel_gear.materials.case import layers_to_core, transition_depth
from parallel_gear.stress.field import point_stresses, stress_field
from parallel_gear.stress.material_grid import MaterialGrid, layer_depths
from parallel_gear.study import GEARS, LoadCase, StressPoint, Study

_COMPONENTS = ("sigma_x", "sigma_z", "tau_xz")
_PASSING = 1.5
"""Half-widths before and after a point, over which the contact is said to pass it."""


def fatigue_maps(store: CycleStore, gear: str) -> dict[str, Floats]:
    """Each criterion over the whole flank, [column, layer]."""
    blocks = [store.block(k).arrays() for k, b in enumerate(store.plan.blocks) if b.gear == gear]
    return {name: np.concatenate([block[name] for block in blocks]) for name in blocks[0]}


def add_maps(findings: Findings, group: str, grid: MaterialGrid, maps: dict[str, Floats]) -> None:
    findings.add(f"{group}/position", grid.positions, "m")
    findings.add(f"{group}/depth", grid.depths, "m")
    for name, values in maps.items():
        findings.add(f"{group}/{name}", values, "1")


def zones(grid: MaterialGrid, surface_depth: float) -> dict[str, slice]:
    """The layers of the surface and of the subsurface. A zone that has none is left out."""
    # The margin keeps a layer that is at the boundary, but in another unit, in the surface.
    count = int(np.searchsorted(grid.depths, surface_depth * (1 + 1e-9), side="right"))
    layers = {"surface": slice(0, count), "subsurface": slice(count, None)}
    return {zone: span for zone, span in layers.items() if grid.depths[span].size}


def worst_in_zone(grid: MaterialGrid, values: Floats, layers: slice) -> dict[str, float]:
    return replace(grid, depths=grid.depths[layers]).worst_point(values[:, layers])


def damaged_fraction(study: Study, gear: str, grid: MaterialGrid, damage: Floats) -> float:
    """The part of the active flank's length under which any layer is above the damage level."""
    active = grid.positions >= study.shaped_pair.active_flank(gear)[0]
    return float(np.mean(damage[active].max(axis=1) > study.fatigue.damage_level))


def add_zones(
    findings: Findings,
    summary: dict[str, Any],
    study: Study,
    case: LoadCase,
    gear: str,
    grid: MaterialGrid,
    maps: dict[str, Floats],
) -> None:
    """Each criterion's worst point at the surface and below it, and how much is damaged.

    Fatemi and Socie's map is of one meshing cycle, but is held to the level over the whole case.
    """
    findings.warnings += _reach_warnings(study, gear, grid)
    of_gear = summary.setdefault("fatigue_zones", {})[gear] = {}
    for name, values in maps.items():
        damage = values * case.cycles * study.turns(gear) if name == "fatemi_socie" else values
        found: dict[str, Any] = {"damaged_fraction": damaged_fraction(study, gear, grid, damage)}
        for zone, layers in zones(grid, study.fatigue.surface_depth).items():
            fraction = damaged_fraction(study, gear, grid, damage[:, layers])
            found[zone] = worst_in_zone(grid, values, layers) | {"damaged_fraction": fraction}
        of_gear[name] = found


def _reach_warnings(study: Study, gear: str, grid: MaterialGrid) -> list[str]:
    hardness, deepest = study.steels[GEARS.index(gear)].hardness_profile, grid.depths[-1]
    missing = layers_to_core(deepest, hardness)
    if not missing.size:
        return []
    return [
        f"The {gear}'s deepest layer, at {deepest * 1e3:.3g} mm, stops short of the case-core "
        f"transition at {transition_depth(hardness) * 1e3:.3g} mm, so case crushing is not "
        f"assessed. List fatigue.depths down to {missing[-1] * 1e3:.3g} mm."
    ]


def add_stress_fields(
    findings: Findings, group: str, study: Study, layout: Layout, cycle: StoredCycle
) -> None:
    """The contact's stresses at the steps nearest to the chosen s: [field, node, layer]."""
    along = layout.along(layout.contact.path.s, np.arange(layout.steps))
    steps = np.array([np.abs(along - s).argmin() for s in study.output.stress_fields])
    depths = layer_depths(layout.half_width, study.fatigue.depths)
    for name, values in {"s": along[steps], "x": layout.x, "depth": depths}.items():
        findings.add(f"{group}/{name}", values, "m")
    for gear in GEARS:
        loads = zip(
            cycle.read("pressure", steps), cycle.read(f"traction_{gear}", steps), strict=True
        )
        fields = np.array(
            [stress_field(*each, layout.spacing, depths) for each in loads], np.float32
        )
        for number, name in enumerate(_COMPONENTS):
            findings.add(f"{group}/{gear}/{name}", fields[:, number], "Pa")


def add_stress_histories(
    findings: Findings, group: str, study: Study, layout: Layout, cycle: StoredCycle
) -> None:
    """The contact's stresses at the chosen points, at every step."""
    steps = np.arange(layout.steps)
    findings.add(f"{group}/s", layout.along(layout.contact.path.s, steps), "m")
    for number, point in enumerate(study.output.stress_histories):
        _add_history(findings, f"{group}/{number}", layout, cycle, point, steps)


def add_worst_history(
    findings: Findings, group: str, layout: Layout, cycle: StoredCycle, point: StressPoint
) -> None:
    """The contact's stresses at a point, over the steps in which the contact passes it."""
    steps = np.arange(layout.steps)
    distance = np.abs(layout.position(point.gear, steps) - point.position)
    passing = _PASSING * layout.along(layout.contact.half_width, distance.argmin()) + point.depth
    steps = steps[distance <= distance.min() + passing]
    findings.add(f"{group}/s", layout.along(layout.contact.path.s, steps), "m")
    _add_history(findings, group, layout, cycle, point, steps)


def _add_history(
    findings: Findings,
    group: str,
    layout: Layout,
    cycle: StoredCycle,
    point: StressPoint,
    steps: Integers,
) -> None:
    runs = []
    for run in cycle.batches(steps):
        x = layout.direction(point.gear) * (layout.position(point.gear, run) - point.position)
        loads = cycle.read("pressure", run), cycle.read(f"traction_{point.gear}", run)
        at_node = layout.centre + x / layout.spacing
        runs.append(point_stresses(*loads, at_node, point.depth / layout.spacing))
    place = {"gear": point.gear, "position_m": point.position, "depth_m": point.depth}
    for name, values in zip(_COMPONENTS, np.hstack(runs), strict=True):
        findings.add(f"{group}/{name}", values, "Pa", **place)
