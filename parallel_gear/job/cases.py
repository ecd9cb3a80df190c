"""A job's loads, to the load cases of one pair of gears."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from numpy.typing import ArrayLike

from parallel_gear.duty.block import Block, count_reversals, unmatched_hold
from parallel_gear.job.faults import Fault, Key, at_key
from parallel_gear.job.schema import Job
from parallel_gear.readers.line_load import read_line_load
from parallel_gear.study import Duty, LoadCase


class Gearing(NamedTuple):
    """Where a mesh lies in its train. A job's loads are the first pinion's, or the last wheel's."""

    ratio: float
    """How many times slower the last wheel turns than the first pinion."""
    reduction: float
    """How many times slower this mesh's pinion turns than the first."""


@dataclass(frozen=True)
class Loads:
    cases: tuple[LoadCase, ...]
    duty: Duty
    keys: dict[str, tuple[Key, Key]]
    """By each case's name: where its load and its speed were written."""
    warnings: list[str]


def load_case(block: Block) -> LoadCase:
    return LoadCase(
        name=block.name,
        speed=abs(block.speed),
        cycles=block.cycles,
        torque=abs(block.torque),
        flank="drive" if block.torque > 0 else "coast",
        driver="pinion" if (block.torque > 0) == (block.speed > 0) else "wheel",
        peak_torque=block.peak_torque,
    )


def listed_loads(job: Job, folder: Path, gearing: Gearing) -> Loads:
    sections = job.load_cases or ()
    blocks = [section.build(gearing.ratio).geared(gearing.reduction) for section in sections]
    cases, keys = [], {}
    warnings: list[str] = []
    for index, (section, block) in enumerate(zip(sections, blocks, strict=True)):
        if block.is_idle:
            continue
        load_key: Key = ("load_cases", index, *section.given("torque", "wheel_torque", "line_load"))
        speed_key: Key = ("load_cases", index, *section.given("speed", "wheel_speed"))
        case, keys[block.name] = load_case(block), (load_key, speed_key)
        if section.line_load is not None:
            with at_key(*load_key):
                table, doubts = read_line_load(folder / section.line_load)
            case, warnings = replace(case, torque=None, line_load=table), warnings + doubts
        cases.append(case)
    with at_key("load_cases"):
        duty, doubts = duty_of(job, blocks)
    return Loads(tuple(cases), duty, keys, warnings + doubts)


def duty_of(
    job: Job, blocks: Sequence[Block], repeats: float = 1.0, reversals: int | None = None
) -> tuple[Duty, list[str]]:
    """Of one duty cycle's blocks. `reversals` are those counted in a history."""
    if all(block.is_idle for block in blocks):
        raise Fault("the gears never turn under load; give some running a torque and a speed")
    warnings, stated = [], job.bending.torque_reversals
    if reversals is None:
        reversals = count_reversals([block.torque for block in blocks if not block.is_idle])
        if reversals and stated is None and "bending" in job.analyses:
            warnings.append(
                f"The torque is taken to change sign {reversals} times in a duty cycle, as the "
                "loads are listed. If it does so more often, give bending.torque_reversals."
            )
    held = ([block.torque for block in blocks if block.is_idle == idle] for idle in (True, False))
    warnings += hold_warnings(*held)
    if stated and not reversals:
        raise Fault("bending.torque_reversals is given, but the torque has one sign; remove it")
    idle = sum(block.duration for block in blocks if block.is_idle)
    changes = reversals if stated is None else stated
    return Duty(repeats, idle * repeats, changes * repeats), warnings


def hold_warnings(held: ArrayLike, turning: ArrayLike) -> list[str]:
    if not (torque := unmatched_hold(held, turning)):
        return []
    return [
        f"A torque of {torque:.4g} N·m is held at standstill, beyond any that the pinion turns "
        "under. It is in no life, and may harm a tooth. To assess it, add a slow load case of "
        "that torque, with a cycle for each time that it is applied."
    ]
