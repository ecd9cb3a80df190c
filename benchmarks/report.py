"""The report's time and size: of one load case at the thesis's size, and of a large campaign."""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.common import JOB, Figures, small_campaign, timed

REPEATS, CASES = 3, 1000


def _command(*arguments: object) -> None:
    words = [sys.executable, "-m", "parallel_gear", *map(str, arguments)]
    subprocess.run(words, capture_output=True, check=True)


def _measured(job: Path, folder: Path) -> str:
    run = timed(lambda: _command("run", job, "-o", folder, "-n", 2, "--no-report"))
    report = timed(lambda: _command("report", folder), REPEATS)
    megabytes = (folder / "report.html").stat().st_size / 1e6
    return f"{report:.1f} s, {report / run:.1%} of the run; {megabytes:.1f} MB"


def measure() -> Figures:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        _command("run", JOB, "-o", folder / "warm", "--set", "ehl.nodes_per_half_width=16")
        yield "One load case", _measured(JOB, folder / "one")
        campaign = small_campaign(folder, CASES, keep="fields")
        yield f"{CASES:,} coarse load cases, with their fields", _measured(campaign, folder / "all")
