"""Run on three ranks by test_running.py: the last two run the first job, and rank 0 the second."""

import sys

import pytest
from mpi4py import MPI

from parallel_gear import InputError, run

world = MPI.COMM_WORLD
number = min(world.rank, 1)
job, folder, group = sys.argv[2 - number], f"group_{number}", world.Split(number)

with pytest.raises(InputError, match="different jobs or folders"):
    run(job, folder, communicator=world)
with pytest.raises(InputError, match=r"absent\.yaml"):
    run("absent.yaml", "none", communicator=world)

# The caller's own messages wait, under every tag that a run uses.
mate, tags = group.size - 1 - group.rank, range(10)
sent = [group.isend(("mine", tag), mate, tag) for tag in tags]
assert run(job, folder, communicator=group).summary["ranks"] == group.size
assert [group.recv(source=mate, tag=tag) for tag in tags] == [("mine", tag) for tag in tags]
MPI.Request.waitall(sent)
assert not group.iprobe()
