"""What dispatch costs in a real campaign, and a replay of real task times on many ranks."""

import tempfile
from collections import defaultdict
from pathlib import Path

from benchmarks.common import JOB, Figures, Run, many_cases, run_command, small_campaign
from parallel_gear.campaign.plan import CasePlan, make_plan
from parallel_gear.campaign.schedule import Task, case_tasks
from parallel_gear.campaign.simulation import simulated_seconds
from parallel_gear.job import load_study
from parallel_gear.parallel.world import World

SMALL_CASES, REPLAYED_CASES, RECORDED_CASES = 1000, 200, 8


def measure() -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        run = run_command(2, job=small_campaign(Path(folder), SMALL_CASES, keep="summary"))
    starts = [float(task["start_s"]) for task in run.tasks]
    seconds = [float(task["seconds"]) for task in run.tasks]
    span = max(map(sum, zip(starts, seconds, strict=True))) - min(starts)
    waited = 2 * span - sum(seconds)
    yield (
        f"{SMALL_CASES:,} small cases on two ranks",
        f"{run.seconds:.0f} s; {run.megabytes:.0f} MB a rank",
    )
    dispatch = waited / len(seconds)
    yield (
        "Time between tasks",
        f"{waited / (2 * run.seconds):.1%} of the run; {dispatch * 1e3:.2f} ms each",
    )
    yield from _replay(run_command(2, many_cases(RECORDED_CASES)), dispatch)


def _plans(cases: int, ranks: int) -> tuple[CasePlan, ...]:
    return make_plan(load_study(JOB, [many_cases(cases)]), World(), ranks, None).cases


def _replay(recorded: Run, dispatch: float) -> Figures:
    """Each task takes as long as its recorded twin. A cut window takes its share by steps."""
    pace: dict[Task, float] = defaultdict(float)
    expected = {
        t: t.seconds for k, c in enumerate(_plans(RECORDED_CASES, 2)) for t in case_tasks(k, c)
    }
    for row in recorded.tasks:
        task = Task(row["kind"], int(row["case"].split()[1]), 0, int(row["index"]))
        pace[task] = float(row["seconds"]) / expected[task]

    def seconds_of(task: Task) -> float:
        case = task.case % RECORDED_CASES
        cut = task.kind in ("window", "seam")
        return (
            task.seconds
            * pace[Task("window", case) if cut else Task(task.kind, case, 0, task.index)]
        )

    alone = simulated_seconds(_plans(REPLAYED_CASES, 1), 1, seconds_of)
    for ranks in (8, 32, 64, 128, 256, 512, 1024):
        seconds = simulated_seconds(_plans(REPLAYED_CASES, ranks), ranks, seconds_of, dispatch)
        figure = f"Simulated: {REPLAYED_CASES} cases on {ranks:,} ranks"
        yield figure, f"{alone / (ranks * seconds):.0%} efficient; {seconds:.1f} s"
