"""Jobs, run as `parallel-gear run` would."""

import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from parallel_gear.campaign.run import run_study
from parallel_gear.job import load_study
from tests.helpers import ROOT, read_datasets, read_summary

JOBS, SHARED = ROOT / "jobs", ROOT.parent / "shared"
SMOOTH_FLANKS = "gears.pinion.roughness=null", "gears.wheel.roughness=null"
NASA_AT_ITS_TORQUE = (
    *SMOOTH_FLANKS,
    "gears.load_sharing=thirds",
    "load_cases=[{name: test, torque: 71.5 N m, speed: 10000 rpm, cycles: 1e7}]",
)
"""Overrides of nasa_spur.yaml."""


class Run(NamedTuple):
    summary: dict[str, Any]
    datasets: dict[str, np.ndarray]

    @property
    def case(self) -> dict[str, Any]:
        """The summary of the only load case."""
        (case,) = self.summary["cases"].values()
        return case


def run(job: Path, *overrides: str) -> Run:
    """`overrides` are those of `--set`."""
    study = load_study(job, ["output.keep_checkpoints=false", *overrides])
    with tempfile.TemporaryDirectory() as name:
        run_study(study, Path(name))
        return Run(read_summary(Path(name)), read_datasets(Path(name)))
