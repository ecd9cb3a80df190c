"""Runs that are killed or stopped, and then resumed."""

import contextlib
import os
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from tests.helpers import (
    COMMAND,
    assert_same_results,
    command,
    load_case,
    run_job,
    small_job,
    tasks_done,
    wait_for,
    write_job,
)

CASES = [load_case(f"case {torque}", torque) for torque in range(55, 75, 5)]
JOB = small_job(load_cases=CASES, ehl={"nodes_per_half_width": 48, "windows": 2})


@pytest.fixture(scope="module")
def uninterrupted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("uninterrupted")
    run_job(JOB, folder)
    return folder


def descendants(pid):
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        for child in map(int, listing.read_text().split()):
            yield child
            yield from descendants(child)


def rank_process(launcher, rank):
    wanted = f"PMI_RANK={rank}".encode()
    ranks = (
        p
        for p in descendants(launcher.pid)
        if wanted in Path(f"/proc/{p}/environ").read_bytes().split(b"\0")
    )
    return next(ranks)


@contextlib.contextmanager
def under_way(folder, ranks):
    """A run that has finished its first task. Yields it and its folder."""
    arguments = ["run", "--no-report", write_job(JOB, folder), "-o", folder / "out", "-n", ranks]
    with subprocess.Popen(
        [*COMMAND, *map(str, arguments)], stderr=subprocess.PIPE, text=True
    ) as run:
        try:
            wait_for((folder / "out/tasks.csv").exists, nap=0.005)
            yield run, folder / "out"
        finally:
            run.kill()


def assert_resumes(out, uninterrupted):
    assert not (out / "summary.json").exists()
    run_job(JOB, out)
    done = tasks_done(out / "tasks.csv")
    assert len(done) == len(set(done))
    assert_same_results(uninterrupted, out)


@pytest.mark.parametrize("rank", [0, 1])
def test_a_killed_rank_loses_nothing(tmp_path, uninterrupted, rank):
    with under_way(tmp_path, 2) as (run, out):
        os.kill(rank_process(run, rank), signal.SIGKILL)
        assert run.wait(60) != 0
    assert_resumes(out, uninterrupted)


@pytest.mark.parametrize(
    ("ranks", "number", "rank"),
    [
        (1, signal.SIGINT, None),
        (2, signal.SIGTERM, None),
        (2, signal.SIGUSR1, None),
        (2, signal.SIGUSR1, 1),
    ],
)
def test_a_signal_stops_the_run_cleanly(tmp_path, uninterrupted, ranks, number, rank):
    with under_way(tmp_path, ranks) as (run, out):
        os.kill(run.pid if rank is None else rank_process(run, rank), number)
        assert run.wait(60) == 75
        assert run.stderr.read().count("The same command goes on") == 1
    assert_resumes(out, uninterrupted)


def test_status_follows_a_run_and_a_second_run_is_refused(tmp_path):
    with under_way(tmp_path, 1) as (run, out):
        run.send_signal(signal.SIGSTOP)
        assert command("status", out).stdout.startswith("Running")
        second = command("run", "--no-report", tmp_path / "job.yaml", "-o", out)
        assert second.returncode == 2 and "Another run" in second.stderr
    assert command("status", out).stdout.startswith("Stopped")
    run_job(JOB, out)
    assert command("status", out).stdout.startswith("Finished: 100%")
    assert command("status", tmp_path).returncode == 2


def test_a_write_that_the_disk_refuses_loses_nothing(tmp_path, uninterrupted):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (7_000_000, 7_000_000))

    done = command(
        "run",
        "--no-report",
        write_job(JOB, tmp_path),
        "-o",
        tmp_path / "out",
        preexec_fn=limit_files,
    )
    assert done.returncode == 1 and "Make room" in done.stderr and "Traceback" not in done.stderr
    assert not list((tmp_path / "out").rglob("*.draft"))
    assert_resumes(tmp_path / "out", uninterrupted)
