"""A campaign's root damage: the load cases' own, and that of the torque's reversals."""

import functools
import math

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.campaign.bending_findings import fillet_place
from parallel_gear.campaign.findings import Findings, damage_name
from parallel_gear.campaign.lives import (
    Damage,
    Shares,
    at_worst_point,
    campaigns_until,
    life_entries,
)
from parallel_gear.campaign.mesh import load_mesh
from parallel_gear.life.bending import (
    StressCycle,
    assess_bending,
    bending_warnings,
    reversal_damage,
)
from parallel_gear.life.sn import sn_curve
from parallel_gear.study import Study, heaviest_cases


def add_roots(findings: Findings, study: Study, total: Damage) -> Shares:
    summary, shares = findings.summary, Shares()
    cycles = math.fsum(case.cycles for case in study.cases)
    for gear in study.gears:
        damage, name = total[damage_name("root", gear)], damage_name("root", gear)
        place: dict[str, object] = {}
        if study.geometry is not None:
            damage, place = _add_map(findings, study, gear, damage)
        _add_curve(findings, study, gear)
        campaigns = campaigns_until(damage.max())
        summary.setdefault("root_damage", {})[gear] = damage.max()
        summary.setdefault("root", {})[gear] = {
            **life_entries(study, campaigns),
            "life_cycles": campaigns * cycles * study.turns(gear),
            **place,
        }
        shares["root", gear] = {name: at_worst_point(damage, damage.max())}
    if study.duty.reversals:
        summary["torque_reversals"] = study.duty.reversals
    return shares


def _add_curve(findings: Findings, study: Study, gear: str) -> None:
    curve = sn_curve(study.member(gear).steel, study.bending)
    findings.add(f"sn_curve/{gear}/cycles", np.array(curve.cycles), "1")
    findings.add(f"sn_curve/{gear}/stress", np.array(curve.stresses), "Pa")


def _add_map(
    findings: Findings, study: Study, gear: str, damage: Floats
) -> tuple[Floats, dict[str, object]]:
    """The damage with the reversals', and its worst point: the most stressed, if there is none."""
    steel = study.member(gear).steel
    stresses = (load_mesh(study, case).fillet_stress(gear) for case in heaviest_cases(study.cases))
    first = next(stresses)
    heaviest = [assess_bending(each, steel, study.bending) for each in (first, *stresses)]
    if any(case.peak_torque for case in study.cases):
        worst = max(heaviest, key=lambda each: each.max_stress)
        doubts = bending_warnings(gear, worst, steel, study.bending)
        findings.warnings += [f"At the history's peak torque: {doubt}" for doubt in doubts]
    reversing = np.zeros_like(damage)
    if study.duty.reversals:
        envelope = functools.reduce(StressCycle.spanning, (each.cycle for each in heaviest))
        reversing = reversal_damage(envelope, study.duty.reversals, steel, study.bending)
    damage = damage + reversing
    findings.add(f"root_damage/{gear}", damage, "1")
    findings.add(f"root_grid/{gear}/position", first.position, "m")
    findings.add(f"root_grid/{gear}/face", first.face, "m")
    equivalent = np.max([each.equivalent for each in heaviest], axis=0)
    return damage, {
        **fillet_place(first, damage if damage.any() else equivalent),
        "max_stress_Pa": max(each.max_stress for each in heaviest),
        "reversal_share": np.sum(reversing * at_worst_point(damage, damage.max())),
    }
