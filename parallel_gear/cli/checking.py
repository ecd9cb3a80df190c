"""`parallel-gear check`."""

import math
from collections.abc import Sequence
from pathlib import Path

from parallel_gear.campaign import costs
from parallel_gear.campaign.across_face import formula_film
from parallel_gear.campaign.limits import size_text
from parallel_gear.campaign.mesh import Mesh, load_mesh
from parallel_gear.campaign.plan import Plan, make_plan
from parallel_gear.campaign.publish import case_warnings, study_warnings
from parallel_gear.campaign.simulation import simulated_seconds
from parallel_gear.cli.geometry import print_geometry
from parallel_gear.cli.printing import print_table, print_warnings
from parallel_gear.cli.verdict import MOST_CASES
from parallel_gear.job import load_studies
from parallel_gear.parallel.world import World
from parallel_gear.report.formats import clock, hours, significant
from parallel_gear.study import GEARS, Duty, Study


def check_job(job: Path, overrides: Sequence[str], ranks: int) -> None:
    studies, plans, warnings = load_studies(job, overrides).studies, [], {}
    for name, study in studies.items():
        plans.append(make_plan(study, World(), ranks / len(studies), None))
        if name:
            print(f"\nStudy '{name}'")
        if study.geometry is not None:
            print_geometry(study)
        warnings[name] = [*study.warnings, *case_warnings(_print_cases(plans[-1]))]
        if study.duty != Duty():
            _print_duty(study)
    seconds = costs.START_UP + simulated_seconds([c for plan in plans for c in plan.cases], ranks)
    print(
        f"\nOn {ranks} rank{'s' * (ranks > 1)}, expect a time of {clock(seconds)}, "
        f"{size_text(max(plan.needs.rank_memory for plan in plans))} of memory a rank "
        f"and {size_text(sum(plan.needs.disk for plan in plans))} of disk."
    )
    print_warnings(warnings[""] if "" in warnings else study_warnings(warnings))
    print(f"{job} is valid.")


def _print_duty(study: Study) -> None:
    duty = study.duty
    print(
        f"In all {hours(study.duration)}, {hours(duty.idle)} of it idle; duty cycles: "
        f"{duty.repeats:,.6g}; reversals of the torque: {duty.reversals:,.6g}."
    )


def _print_cases(plan: Plan) -> dict[str, list[str]]:
    """Return each case's warnings. Those of the mesh are found only for the cases shown."""
    study, total = plan.study, len(plan.study.cases)
    warnings = {c.name: list(p.warnings) for c, p in zip(study.cases, plan.cases, strict=True)}
    rows = []
    for case, planned in zip(study.cases[:MOST_CASES], plan.cases, strict=False):
        row = {
            "Case": case.name,
            "Speed": f"{case.speed_sign * case.speed * 30 / math.pi:,.6g} rpm",
            "Duration": hours(case.duration),
        }
        if case.root_stress is None:
            mesh = load_mesh(study, case)
            row |= _mesh_cells(mesh)
            warnings[case.name] += mesh.warnings
        else:
            row["Root stress"] = f"{case.root_stress / 1e6:,.0f} MPa"
        if outlines := [cycle.outline for cycle in planned.cycles]:
            row["EHL grid"] = ", ".join(f"{o.nodes:,} nodes × {o.steps:,} steps" for o in outlines)
        rows.append(row)
    title = "Load cases" if total <= MOST_CASES else f"The first {MOST_CASES} of {total} load cases"
    print_table(title, list(rows[0]), (list(row.values()) for row in rows))
    return warnings


def _mesh_cells(mesh: Mesh) -> dict[str, str]:
    """The greatest Hertz pressure and root stresses, and the least central film by formula."""
    study, facts = mesh.study, mesh.facts
    cells = {"Torque": f"{significant(mesh.case.torque_sign * mesh.torque)} N·m"}
    if facts:
        cells["Hertz pressure"] = f"{facts['max_pressure_Pa'] / 1e6:,.0f} MPa"
    if facts and study.oil is not None:
        pattern = mesh.pattern
        film, roughness = formula_film(study, pattern, pattern.line_load).min(), study.roughness
        smooth = f"smooth; {film * 1e6:.3f} µm"
        cells["Film ratio, central"] = f"{film / roughness:.2f}" if roughness else smooth
    if "bending" in study.analyses:
        stresses = (f"{mesh.fillet_stress(gear).s1.max() / 1e6:,.0f}" for gear in GEARS)
        cells["Root stress"] = f"{' and '.join(stresses)} MPa"
    return cells
