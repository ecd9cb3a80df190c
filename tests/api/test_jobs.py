import copy
import dataclasses
import math
import pickle

import numpy as np
import pytest
import yaml

from parallel_gear import InputError, build_job, load_job
from tests.helpers import ROOT, small_job

AKIN, OILS = ROOT / "jobs/akin_antenna.yaml", ROOT / "jobs/nasa_six_oils.yaml"


def test_overrides_take_pythons_values():
    overrides = {
        "load_cases.mission.speed": "30 rpm",
        "gears.wheel.teeth": np.int64(96),
        "wear.coefficient": 1e-7,
        "wear.pointing_limit": None,
        "gears.pinion.roughness": {"rq": "0.5 µm"},
        "analyses": ("wear",),
    }
    keys = load_job(str(AKIN), overrides=overrides).resolved
    assert keys["load_cases"][0]["speed"] == pytest.approx(math.pi)
    assert (keys["gears"]["wheel"]["teeth"], keys["wear"]["coefficient"]) == (96, 1e-7)
    assert keys["gears"]["pinion"]["roughness"]["rq"] == pytest.approx(0.5e-6)
    assert keys["wear"].get("pointing_limit") is None


def test_a_mapping_gives_the_job_that_its_file_does():
    keys = yaml.safe_load(OILS.read_text())
    before = copy.deepcopy(keys)
    assert build_job(keys, folder=OILS.parent).resolved == load_job(OILS).resolved
    assert keys == before


def test_a_sweep_of_one_gear_leaves_the_other_though_they_share_a_dict():
    keys = small_job(analyses=["pitting"], sweep={"gears.wheel.teeth": np.array([30, 40])})
    keys["gears"]["wheel"] = keys["gears"]["pinion"]
    gears = [study["gears"] for study in build_job(keys).resolved["studies"].values()]
    assert [(g["pinion"]["teeth"], g["wheel"]["teeth"]) for g in gears] == [(28, 30), (28, 40)]


def test_a_job_is_frozen_and_can_be_sent():
    job = load_job(AKIN)
    job.resolved["gears"].clear()
    assert pickle.loads(pickle.dumps(job)).resolved["gears"]["pinion"]["teeth"] == 24
    with pytest.raises(dataclasses.FrozenInstanceError):
        job.warnings = ()


def test_a_job_says_what_it_is():
    assert repr(load_job(AKIN)) == "<Job: 24 and 120 teeth; 1 load case; wear>"
    assert repr(load_job(ROOT / "jobs/hanumanna_gearbox.yaml")) == "<Job: 8 load cases; bending>"
    oils = load_job(OILS)
    assert repr(oils) == "<Job: 6 studies; 6 load cases; ehl, fatigue, pitting; 6 warnings>"
    assert oils.warnings[0].startswith("MIL-L-7808J: The oil has one viscosity only")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: load_job("absent.yaml"), "absent.yaml"),
        (lambda: load_job(AKIN, overrides={"gears.face_width": 3}), "face_width: 3 has no unit"),
        (lambda: load_job(AKIN, overrides=["ehl.windows=4"]), "must map dotted keys"),
        (lambda: build_job(small_job(gears={"modul": "3 mm"})), "did you mean 'module'"),
        (lambda: build_job(AKIN), "use load_job"),
    ],
)
def test_bad_input_is_an_input_error(call, message):
    with pytest.raises(InputError, match=message):
        call()
