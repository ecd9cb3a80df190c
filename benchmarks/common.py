"""The job that is measured, and ways to time it."""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from parallel_gear.parallel.launch import find_mpiexec

ROOT = Path(__file__).parents[1]
Figures = Iterator[tuple[str, str]]


def reference_job(name: str, bundled: str) -> Path:
    """The job of that name in ../shared/jobs if there is one, or else a bundled one."""
    path = ROOT.parent / "shared/jobs" / name
    return path if path.exists() else ROOT / "jobs" / bundled


JOB = reference_job("nasa_measured.yaml", "nasa_spur.yaml")


def timed(action: Callable[[], Any], repeats: int = 1) -> float:
    """The least of some timings, in seconds."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        action()
        times.append(time.perf_counter() - began)
    return min(times)


def many_cases(count: int) -> str:
    """An override that repeats the job's load case at speeds from 100% down to 65% of its own."""
    case = yaml.safe_load(JOB.read_text())["load_cases"][0]
    speeds = (10_000 - 500 * (number % 8) for number in range(count))
    cases = [case | {"name": f"case {k}", "speed": f"{rpm} rpm"} for k, rpm in enumerate(speeds)]
    return f"load_cases={json.dumps(cases)}"


def small_campaign(folder: Path, cases: int, keep: str) -> Path:
    """A job of many load cases on a coarse grid."""
    job = yaml.safe_load((ROOT / "jobs/nasa_spur.yaml").read_text())
    job["gears"]["load_sharing"] = "thirds"
    job["load_cases"] = [
        {
            "name": f"case {k}",
            "torque": f"{40 + k % 40} N m",
            "speed": f"{4000 + 5 * k} rpm",
            "cycles": 1e4,
        }
        for k in range(cases)
    ]
    job |= {
        "analyses": ["fatigue", "pitting"],
        "ehl": {"nodes_per_half_width": 32},
        "fatigue": {"depths": 8},
        "output": {"keep": keep},
    }
    (folder / "job.yaml").write_text(yaml.safe_dump(job))
    return folder / "job.yaml"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    """Peak resident memory of the largest rank."""
    tasks: list[dict[str, str]]


def run_command(ranks: int, *overrides: str, job: Path = JOB, report: bool = False) -> Run:
    """`parallel-gear run`, from its start to its exit, in a new folder."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        words = [find_mpiexec() or "mpiexec", "-n", str(ranks)] if ranks > 1 else []
        words += [sys.executable, "-m", "parallel_gear", "run", str(job), "-o", folder]
        words += [] if report else ["--no-report"]
        words += [word for override in overrides for word in ("--set", override)]
        began = time.perf_counter()
        process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        if process.returncode:
            log.seek(0)
            raise RuntimeError(log.read())
        with (Path(folder) / "tasks.csv").open(newline="") as file:
            return Run(seconds, usage.ru_maxrss * 1024 / 1e6, list(csv.DictReader(file)))
