"""Whole commands: their time on one rank and on two, and their memory."""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

from benchmarks.common import JOB, Figures, Run, many_cases, run_command, timed

REPEATS = 3


def _answer(*arguments: str) -> float:
    words = [sys.executable, "-m", "parallel_gear", *arguments]
    return timed(lambda: subprocess.run(words, capture_output=True, check=True), REPEATS)


def _ratio(one: Run, two: Run) -> str:
    return f"{one.seconds / two.seconds:.2f} times: {one.seconds:.1f} s against {two.seconds:.1f} s"


def measure() -> Figures:
    run_command(1, "ehl.nodes_per_half_width=16")
    in_turn = [run_command(ranks) for _ in range(REPEATS) for ranks in (1, 2)]
    one, two = (min(in_turn[k::2], key=lambda run: run.seconds) for k in range(2))
    yield "Two ranks against one, one load case", _ratio(one, two)
    eight = many_cases(8)
    yield (
        "Two ranks against one, eight load cases",
        _ratio(run_command(1, eight), run_command(2, eight)),
    )
    with ThreadPoolExecutor(2) as threads:
        together = min(
            timed(lambda: list(threads.map(run_command, [1, 1]))) for _ in range(REPEATS)
        )
    yield (
        "This machine's limit: two separate runs at once",
        f"{2 * one.seconds / together:.2f} times",
    )

    yield "Peak memory of a rank", f"{two.megabytes:.0f} MB"
    whole = run_command(2, report=True)
    yield "The same run with its report", f"{whole.seconds:.1f} s; {whole.megabytes:.0f} MB"
    for what, override in {"steps": "ehl.courant=0.05", "load cases": many_cases(10)}.items():
        grown = run_command(2, override).megabytes
        yield (
            f"Peak memory at 10 times the {what}",
            f"{grown / two.megabytes:.2f} times: {grown:.0f} MB",
        )

    yield "--help", f"{_answer('--help'):.2f} s"
    yield "check", f"{_answer('check', str(JOB)):.2f} s"
    with (
        tempfile.TemporaryDirectory() as empty,
        mock.patch.dict(os.environ, PARALLEL_GEAR_CACHE=empty),
    ):
        yield "Compilation, once", f"{run_command(2).seconds - two.seconds:.0f} s"
