"""`parallel-gear run`."""

import gc
import importlib
import time
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from parallel_gear.errors import GearError
from parallel_gear.parallel.pool import stop_on_signals
from parallel_gear.parallel.world import connect

if TYPE_CHECKING:
    from parallel_gear.study import StudySet

_COLLECT_AFTER = 1000
"""New objects. `main` holds collection off for the imports, but finished cases must not pile up."""


def run_job(
    job: Path,
    overrides: Sequence[str],
    output: Path,
    force: bool,
    part: tuple[int, int] | None = None,
    report: bool = True,
) -> None:
    """`part` is a job array's: its number, from 1, and how many there are."""
    began = time.monotonic()
    with stop_on_signals() as stop:
        world = connect()

        def prepare() -> "StudySet | None":
            """While rank 0 reads the job, the others load the kernels."""
            if world.is_root:
                return importlib.import_module("parallel_gear.job").load_studies(job, overrides)
            importlib.import_module("parallel_gear.campaign.compilation").preload()
            return None

        studies = world.on_all(prepare)[0]
        assert studies is not None
        gc.freeze()
        gc.set_threshold(_COLLECT_AFTER)
        summary = _run(studies, output, part, world=world, stop=stop, force=force, began=began)
        world.on_root(lambda: _conclude(studies, summary, output, part, report))


def _run(
    job: "StudySet", output: Path, part: tuple[int, int] | None, **options: Any
) -> dict[str, Any]:
    from parallel_gear.campaign.comparison import run_all
    from parallel_gear.campaign.run import Part
    from parallel_gear.cli.progress import ProgressLine

    with ProgressLine() as line:
        return run_all(job, output, observer=line, part=part and Part(*part), **options)


def _conclude(
    job: "StudySet",
    summary: dict[str, Any],
    output: Path,
    part: tuple[int, int] | None,
    report: bool,
) -> None:
    from parallel_gear.cli.verdict import print_verdict

    if part is not None:
        print(f"Part {part[0]} of {part[1]} has ended. A run without --part merges them all.")
    else:
        print_verdict(summary, output)
        if report:
            from parallel_gear.cli.reporting import report_on_this_rank  # It is slow to load.

            report_on_this_rank(output)
    if failures := summary.get("failures"):
        name, message = next(iter(failures.items()))
        cases = sum(len(study.cases) for study in job.studies.values())
        raise GearError(
            f"{len(failures)} of {cases} load cases failed, so no campaign life is given"
            f"{'' if job.only else ' for their studies'}; see {output / 'failures'}. "
            f"'{name}': {message}"
        )
