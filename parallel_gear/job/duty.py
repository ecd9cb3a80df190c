"""A job's `duty_cycle`, to the load cases of one pair of gears."""

from pathlib import Path

from parallel_gear.duty import steepness
from parallel_gear.duty.block import Block
from parallel_gear.duty.history import bin_history
from parallel_gear.duty.spectrum import GASSNER
from parallel_gear.duty.steepness import Steepness
from parallel_gear.job.cases import Gearing, Loads, duty_of, hold_warnings, load_case
from parallel_gear.job.faults import Fault, at_key
from parallel_gear.job.schema import Job
from parallel_gear.job.sections.duty_cycle import DutyCycleSection
from parallel_gear.job.sections.load_case import safe_name
from parallel_gear.job.teeth import knee_torques
from parallel_gear.life.sn import sn_curve, strength
from parallel_gear.materials.steel import Steel
from parallel_gear.readers.duty import read_blocks, read_history
from parallel_gear.study import ShapedPair

MOST_CASES = 100_000


def duty_loads(
    job: Job, pair: ShapedPair, steels: tuple[Steel, Steel], folder: Path, gearing: Gearing
) -> Loads:
    section = job.duty_cycle
    assert section is not None
    reduction = gearing.reduction / (gearing.ratio if section.shaft == "wheel" else 1)
    load_key = "duty_cycle", "peak_torque" if section.spectrum else section.source
    speed_key = "duty_cycle", "speed" if section.spectrum else section.source
    reversals = None
    with at_key(*load_key):
        if section.history is not None:
            history, warnings = read_history(folder / section.history, section.columns)
            history = history.geared(reduction)
            slopes = _steepness(job, pair, steels, history.peak_torque)
            blocks = bin_history(history, section.torque_bins, section.speed_bins, slopes)
            reversals = history.reversals
            warnings = [*warnings, *hold_warnings(history.held_torques, history.turning_torques)]
        else:
            given, warnings = _given_blocks(section, folder)
            blocks = [block.geared(reduction) for block in given]
        if len(blocks) > MOST_CASES:
            raise Fault(f"this gives over {MOST_CASES:,} load cases; bin them as a history")
        duty, doubts = duty_of(job, blocks, section.repeats, reversals)
    cases = tuple(load_case(b.repeated(section.repeats)) for b in blocks if not b.is_idle)
    keys = dict.fromkeys((case.name for case in cases), (load_key, speed_key))
    return Loads(cases, duty, dict(keys), warnings + doubts)


def _given_blocks(section: DutyCycleSection, folder: Path) -> tuple[list[Block], list[str]]:
    if section.table is None:
        peak, speed = section.peak_torque, section.speed
        assert peak is not None and speed is not None
        return [Block.of_cycles(s.name, s.level * peak, speed, s.cycles) for s in GASSNER], []
    blocks, table = read_blocks(folder / section.table, section.columns)
    first: dict[str, int] = {}
    for row, block in enumerate(blocks):
        try:
            safe_name(block.name)
        except ValueError as error:
            raise table.error(row, str(error)) from None
        if not block.is_idle and first.setdefault(block.name.casefold(), row) != row:
            raise table.error(row, f"an earlier row is named '{block.name}' too; rename one")
    return blocks, list(table.warnings)


def _steepness(job: Job, pair: ShapedPair, steels: tuple[Steel, Steel], peak: float) -> Steepness:
    """The root's counts only where it does damage, so that it overstates no other needlessly."""
    assert job.duty_cycle is not None
    exponents, knees, above_knee = [steepness.WEAR_EXPONENT], [], 0.0
    if "pitting" in job.analyses:
        exponents.append(steepness.pitting_exponent(job.pitting.build()))
    if "fatigue" in job.analyses:
        exponents += [steepness.flank_exponent(s.strain_life) for s in steels if s.strain_life]
    if "bending" in job.analyses and peak > 0:
        settings, knees = job.bending.build(), knee_torques(job, pair, steels, peak)
        for steel in steels:
            curve, ultimate = sn_curve(steel, settings), strength(steel, "ultimate_strength")
            above_knee = max(above_knee, steepness.root_exponent(curve, ultimate))
            exponents.append((curve.slope_below_knee or 0) * (1 + curve.stresses[-1] / ultimate))
    if job.duty_cycle.damage_exponent is not None:
        return Steepness(job.duty_cycle.damage_exponent, tuple(knees))
    return Steepness(max(exponents), tuple(knees), above_knee)
