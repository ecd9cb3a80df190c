"""The wheel, in a new environment outside the checkout. `make test-package` runs these."""

import json
import os
import shlex
import subprocess
import sys
import zipfile

import pytest

from tests.helpers import ROOT, read_summary

COARSE = "--set ehl.nodes_per_half_width=32 --set fatigue.depths=6"
OF_THE_CHECKOUT = ("PYTHONPATH", "MYPYPATH", "VIRTUAL_ENV")


def call(*words, cwd, status=0, **variables):
    """Returns all that it printed."""
    clean = {name: value for name, value in os.environ.items() if name not in OF_THE_CHECKOUT}
    done = subprocess.run(
        words, cwd=cwd, env=clean | variables, capture_output=True, text=True, timeout=1200
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + (done.stderr if status else "")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", ROOT, cwd=folder)
    (built,) = folder.glob("*.whl")
    return built


@pytest.fixture(scope="module")
def environment(tmp_path_factory, wheel):
    """Without the extra. Adding that later saves installing and compiling everything twice."""
    folder = tmp_path_factory.mktemp("environment")
    call(sys.executable, "-m", "venv", folder, cwd=folder)
    call(folder / "bin/pip", "install", "--no-compile", wheel, cwd=folder)
    return folder


@pytest.fixture
def program(environment, tmp_path):
    """Runs `parallel-gear` in an empty folder, without activating the environment."""

    def run(arguments, **options):
        words = environment / "bin/parallel-gear", *shlex.split(arguments)
        return call(*words, cwd=tmp_path, PARALLEL_GEAR_CACHE=environment / "kernels", **options)

    return run


def first_analysis(program, folder, ranks, **variables):
    assert "nasa_spur" in program("example", **variables)
    advice = program("example nasa_spur", **variables).splitlines()[-1].split()
    out = folder / advice[-1]
    program(f"{' '.join(advice[1:])} {COARSE} -n {ranks}", **variables)
    summary = read_summary(out)
    assert summary["complete"] and summary["ranks"] == ranks
    # The thesis's Hertz half-width.
    half_width = summary["cases"]["test"]["ehl"]["hertz_half_width_m"]
    assert half_width == pytest.approx(0.264e-3, abs=0.5e-6)

    (out / "report.html").unlink()
    program(f"report {out}", **variables)
    assert "pitting" in (out / "report.html").read_text(encoding="utf-8")
    program(f"export {out}", **variables)
    assert {".csv", ".vtu"} <= {path.suffix for path in (out / "export").rglob("*")}
    assert "#SBATCH --array" in program("slurm nasa_spur.yaml --array 2", **variables)
    assert "gears" in json.loads(program("schema", **variables))["properties"]


def test_the_wheel_holds_the_package_its_jobs_and_its_scripts_and_no_more(wheel):
    sources = "--cached", "--others", "--exclude-standard", "parallel_gear", "jobs", "slurm"
    expected = {
        name if name.startswith("parallel_gear/") else f"parallel_gear/_bundled/{name}"
        for name in call("git", "ls-files", *sources, cwd=ROOT).splitlines()
    }
    with zipfile.ZipFile(wheel) as archive:
        held = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert held == expected and "parallel_gear/py.typed" in held


def test_without_mpi_it_works_as_one_process(program, environment, tmp_path):
    no_mpi = {"MPI4PY_LIBMPI": tmp_path / "absent.so"}
    python = environment / "bin/python"
    assert "MPI library" in call(
        python, "-c", "import mpi4py.MPI", cwd=tmp_path, status=1, **no_mpi
    )
    first_analysis(program, tmp_path, 1, **no_mpi)
    assert "extra, mpich" in program("run nasa_spur.yaml -o two -n 2", status=2, **no_mpi)


def test_with_the_extra_it_works_on_two_ranks(program, environment, wheel, tmp_path):
    call(environment / "bin/pip", "install", f"{wheel}[mpich]", cwd=tmp_path)
    assert "MPICH" in program("doctor")
    first_analysis(program, tmp_path, 2)


def test_a_type_checker_sees_the_api(environment, tmp_path):
    script = "import parallel_gear as pg; reveal_type(pg.load_job('a').warnings); pg.lod_job"
    checker = sys.executable, "-m", "mypy", "--python-executable", environment / "bin/python"
    found = call(*checker, "-c", script, cwd=tmp_path, status=1).replace("builtins.", "")
    assert 'Revealed type is "tuple[str, ...]"' in found
    assert 'no attribute "lod_job"' in found and "Found 1 error" in found
