"""`parallel-gear report`, with which `run` ends."""

from collections.abc import Sequence
from pathlib import Path


def report_run(folder: Path, path: Path | None = None, cases: Sequence[str] | None = None) -> None:
    from parallel_gear.report.page import write_report  # matplotlib is slow to load.
    from parallel_gear.store.stored import Stored

    with Stored(folder) as stored:
        print(f"The report is {write_report(stored, path, cases)}.", flush=True)
