"""The last task of a load case: gather all that was found of it."""

from typing import Any

import numpy as np

from parallel_gear.campaign import ehl_findings, flank_findings
from parallel_gear.campaign.across_face import Solved, ehl_film
from parallel_gear.campaign.bending_findings import add_bending, add_given_stress
from parallel_gear.campaign.findings import Findings, damage_name
from parallel_gear.campaign.mesh import Mesh
from parallel_gear.campaign.pitting_findings import add_pitting
from parallel_gear.campaign.plan import Plan
from parallel_gear.campaign.stored_cycle import CycleStore
from parallel_gear.campaign.wear_findings import add_wear
from parallel_gear.ehl.layout import Layout
from parallel_gear.store.checkpoints import Checkpoints
from parallel_gear.study import LoadCase, StressPoint


def gather_case(plan: Plan, number: int, mesh: Mesh, checkpoints: Checkpoints) -> Findings:
    study, case = plan.study, plan.study.cases[number]
    findings = Findings(warnings=list(plan.cases[number].warnings))
    findings.summary = {"speed_rad_s": case.speed_sign * case.speed, "cycles": case.cycles}
    if case.root_stress is not None:
        add_given_stress(findings, study, case)
        return findings

    _add_mesh(findings, mesh)
    stores = [CycleStore(checkpoints, cycle) for cycle in plan.cases[number].cycles]
    solved = _add_sections(findings, plan, mesh, stores)
    if "pitting" in study.analyses:
        add_pitting(findings, study, case, mesh.pattern, ehl_film(mesh, solved) if solved else None)
    if "bending" in study.analyses:
        add_bending(findings, mesh)
    if "wear" in study.analyses:
        add_wear(findings, mesh, solved)
    if study.output.keep == "summary":
        findings.drop_datasets()
    return findings


def _add_mesh(findings: Findings, mesh: Mesh) -> None:
    case = mesh.case
    findings.warnings += mesh.warnings
    torque = {"torque_Nm": case.torque_sign * mesh.torque}
    findings.summary = torque | findings.summary | {"flank": case.flank, "driver": case.driver}
    if facts := mesh.facts:
        findings.summary["mesh"] = facts
    for name, (values, units) in mesh.curves.items():
        findings.add(f"mesh/{name}", values, units)


def _add_sections(
    findings: Findings, plan: Plan, mesh: Mesh, stores: list[CycleStore]
) -> list[Solved]:
    """The first section's findings are the case's own. The others' go under sections/K."""
    solved = []
    for number, (layout, store) in enumerate(zip(mesh.layouts, stores, strict=True)):
        group = f"sections/{number}/" if number else ""
        summary = _add_section(findings, group, plan, mesh.case, layout, store)
        summary["ehl"]["face_m"] = mesh.faces[number]
        if number:
            findings.summary.setdefault("sections", {})[str(number)] = summary
        else:
            findings.summary |= summary
        solved.append(Solved(layout, store.whole))
    return solved


def _add_section(
    findings: Findings, group: str, plan: Plan, case: LoadCase, layout: Layout, store: CycleStore
) -> dict[str, Any]:
    """Add one meshing cycle's datasets and damage, and return its summary."""
    study, windows, cycle = plan.study, store.plan.windows, store.whole
    joined = store.joined(len(windows) - 1)
    summary = {"ehl": ehl_findings.ehl_summary(study, case, layout, cycle, joined, len(windows))}
    findings.warnings += ehl_findings.yield_warnings(study, summary["ehl"]["max_pressure_Pa"])
    ehl_findings.add_series(findings, f"{group}ehl", layout, cycle, windows)
    if study.output.keep != "summary":
        ehl_findings.add_fields(findings, f"{group}ehl", study, layout, cycle)
    if study.output.stress_fields:
        flank_findings.add_stress_fields(findings, f"{group}stress/fields", study, layout, cycle)
    if study.output.stress_histories:
        flank_findings.add_stress_histories(
            findings, f"{group}stress/histories", study, layout, cycle
        )

    for gear, grid in plan.grids.items():
        maps = flank_findings.fatigue_maps(store, gear)
        flank_findings.add_maps(findings, f"{group}fatigue/{gear}", grid, maps)
        worst = {name: grid.worst_point(values) for name, values in maps.items()}
        flank_findings.add_zones(findings, summary, study, case, gear, grid, maps)
        summary.setdefault("fatigue", {})[gear] = worst
        if study.output.keep != "summary":
            found = worst.get("fatemi_socie") or max(worst.values(), key=lambda each: each["max"])
            point = StressPoint(gear, found["position_m"], found["depth_m"])
            name = f"{group}stress/worst/{gear}"
            flank_findings.add_worst_history(findings, name, layout, cycle, point)
        if "fatemi_socie" in maps:
            damage = case.cycles * study.turns(gear) * maps["fatemi_socie"]
            name = damage_name("flank", gear, case.flank)
            findings.damage[name] = np.maximum(damage, findings.damage.get(name, 0.0))
    return summary
