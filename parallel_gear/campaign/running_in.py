"""Run the flanks in: solve a meshing cycle, flatten what yields, and repeat until nothing does."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.campaign.findings import Findings
from parallel_gear.campaign.mesh import load_mesh
from parallel_gear.campaign.plan import Slot, make_plan
from parallel_gear.campaign.stored_cycle import CycleStore
from parallel_gear.errors import ConvergenceError
from parallel_gear.parallel.world import World
from parallel_gear.sources import source_digest
from parallel_gear.store.checkpoints import Checkpoint, Checkpoints, fingerprint
from parallel_gear.study import GEARS, OutputSettings, Study
from parallel_gear.surface.running_in import SHAKEDOWN, Losses, RunningInSettings, flattened

_WINDOWS = 2
"""Unless the job says otherwise. A count that followed the ranks would change the flanks."""
_STEPS_READ = 200


def run_in(
    study: Study,
    settings: RunningInSettings,
    checkpoints: Checkpoints,
    world: World,
    solve: Callable[[Slot], None],
) -> tuple[Study, Checkpoint]:
    """The study with its flanks run in, and the findings. Every rank takes part.

    The last pass finds nothing to flatten. Its EHL is that of the load case, which reuses it.
    """
    trial = replace(
        study,
        cases=tuple(case for case in study.cases if case.name == settings.case),
        analyses=frozenset({"ehl"}),
        ehl=replace(study.ehl, windows=study.ehl.windows or _WINDOWS),
        output=OutputSettings(keep="summary", keep_checkpoints=True),
    )
    key, peaks = _key(trial, settings), []
    for number in range(1, settings.most_passes + 1):
        done = checkpoints.get(key, f"pass-{number}")
        if not world.on_root(done.is_sound):
            plan = make_plan(trial, world, world.size, checkpoints)
            slot = Slot(f"running-in pass {number}", plan, 0, checkpoints)
            solve(slot)
            _flatten(slot, settings, world, done)
        peaks.append(world.on_root(done.notes)["peak"])
        if not (heights := world.on_root(done.arrays)):
            break
        trial = _with_heights(trial, heights)
    else:
        raise ConvergenceError(
            f"After {len(peaks)} passes of running-in the pressure still reaches "
            f"{peaks[-1] / 1e9:.2f} GPa, against a limit of {settings.pressure_limit / 1e9:.2f}. "
            "Raise running_in.most_passes, and add --force to go on from here."
        )
    after = replace(study, pinion=trial.pinion, wheel=trial.wheel)
    result = checkpoints.get(key, "findings")
    world.on_root(lambda: _findings(study, after, settings, peaks).save(result))
    return after, result


def _key(trial: Study, settings: RunningInSettings) -> str:
    contacts = [layout.contact for layout in load_mesh(trial, trial.cases[0]).layouts]
    return fingerprint(source_digest(), contacts, settings.pressure_limit, settings.yielding)


def _with_heights(study: Study, heights: dict[str, Floats]) -> Study:
    members = {gear: study.member(gear) for gear in GEARS}
    for gear, values in heights.items():
        members[gear] = replace(members[gear], surface=flattened(members[gear].surface, values))
    return replace(study, pinion=members["pinion"], wheel=members["wheel"])


def _flatten(slot: Slot, settings: RunningInSettings, world: World, done: Checkpoint) -> None:
    """Save the pass's peak pressure and, unless that is low enough, the flanks' new heights."""
    study, limit = slot.plan.study, settings.pressure_limit
    layouts = load_mesh(study, study.cases[0]).layouts
    cycles = [CycleStore(slot.checkpoints, cycle).whole for cycle in slot.case.cycles]
    peak = max(cycle.series["max_pressure"].max() for cycle in cycles)
    profiles = [p for gear in settings.yielding if (p := study.member(gear).surface.profile)]

    def own_share() -> list[list[Floats]]:
        found = []
        for layout, cycle in zip(layouts, cycles, strict=True):
            losses = Losses(profiles, layout.spacing, study.modulus)
            steps = np.flatnonzero(cycle.series["max_pressure"] > limit)[world.rank :: world.size]
            for first in range(0, len(steps), _STEPS_READ):
                run = steps[first : first + _STEPS_READ]
                rows = run, cycle.read("pressure", run), cycle.read("regime", run)
                for step, pressure, regime in zip(*rows, strict=True):
                    positions = [layout.node_positions(gear, step) for gear in settings.yielding]
                    losses.add_step(pressure.astype(float) - limit, regime == 1, positions)
            found.append(losses.heights)
        return found

    heights = {}
    if peak > SHAKEDOWN * limit:
        shares = [losses for share in world.on_all(own_share) for losses in share]
        for gear, profile, *losses in zip(settings.yielding, profiles, *shares, strict=True):
            heights[gear] = profile.heights - np.max(losses, axis=0)
    world.on_root(lambda: done.save(heights, peak=peak))


def _findings(
    before: Study, after: Study, settings: RunningInSettings, peaks: list[float]
) -> Findings:
    findings = Findings({"case": settings.case, "pressure_limit_Pa": settings.pressure_limit})
    findings.summary |= {"passes": len(peaks), "max_pressure_Pa": peaks}
    for gear in GEARS:
        new, worn = before.member(gear).surface, after.member(gear).surface
        if new.profile is None or worn.profile is None:
            continue
        lost = np.max(new.profile.heights - worn.profile.heights)
        findings.summary[gear] = {"rq_before_m": new.rq, "rq_after_m": worn.rq, "max_loss_m": lost}
        findings.add(f"{gear}/position", new.profile.positions, "m")
        findings.add(f"{gear}/height_before", new.profile.heights, "m")
        findings.add(f"{gear}/height_after", worn.profile.heights, "m")
    return findings
