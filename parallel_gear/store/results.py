"""Write results.h5 from checkpoints: by all ranks where h5py has MPI, else by rank 0."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from parallel_gear.parallel.world import Attempt, World, attempt
from parallel_gear.store.atomic import DRAFT, drafted
from parallel_gear.store.checkpoints import Member

_MOST_BYTES = 32 << 20
"""That a rank copies at once."""


@dataclass(frozen=True)
class Entry:
    """A dataset that is yet to be written."""

    name: str
    source: Member
    attributes: Mapping[str, Any]


def has_mpi() -> bool:
    return bool(h5py.get_config().mpi)


def library_version() -> str:
    return f"h5py {h5py.__version__} on HDF5 {h5py.version.hdf5_version}"


def write_results(
    path: Path, world: World, attributes: Mapping[str, Any], datasets: Iterable[Entry]
) -> None:
    """Every rank calls this, with the same arguments."""
    if world.size > 1 and has_mpi():
        draft = path.with_name(path.name + DRAFT)
        world.on_all(lambda: _write_collectively(draft, world, attributes, datasets))
        world.on_root(lambda: draft.replace(path))
    else:
        world.on_root(lambda: _write_alone(path, attributes, datasets))


def _create(file: Any, dataset: Entry) -> Any:
    source = dataset.source
    created = file.create_dataset(dataset.name, source.shape, source.dtype, fill_time="never")
    created.attrs.update(dataset.attributes)
    return created


def _runs_of_rows(source: Member, ranks: int) -> Iterator[slice]:
    rows, row_bytes = source.shape[0], math.prod(source.shape[1:]) * source.dtype.itemsize
    length = max(min(math.ceil(rows / ranks), _MOST_BYTES // max(row_bytes, 1)), 1)
    return (slice(first, min(first + length, rows)) for first in range(0, rows, length))


def _write_alone(path: Path, attributes: Mapping[str, Any], datasets: Iterable[Entry]) -> None:
    with drafted(path) as draft, h5py.File(draft, "w") as file:
        file.attrs.update(attributes)
        for dataset in datasets:
            created = _create(file, dataset)
            for rows in _runs_of_rows(dataset.source, 1):
                created[rows] = dataset.source.read(rows)


def _write_collectively(
    path: Path, world: World, attributes: Mapping[str, Any], datasets: Iterable[Entry]
) -> None:
    """A rank whose reading fails stays in step with the others, and raises at the end."""
    transfer = h5py.h5p.create(h5py.h5p.DATASET_XFER)
    transfer.set_dxpl_mpio(h5py.h5fd.MPIO_COLLECTIVE)
    failure = Attempt()
    with h5py.File(path, "w", driver="mpio", comm=world.communicator) as file:
        file.attrs.update(attributes)
        for dataset in datasets:
            created, runs = _create(file, dataset), _runs_of_rows(dataset.source, world.size)
            while turn := list(itertools.islice(runs, world.size)):
                rows = turn[world.rank] if world.rank < len(turn) else slice(0, 0)
                values = attempt(dataset.source.read, rows)
                failure = values if values.error else failure
                _write_rows(created, rows.start, values.value, transfer)
    failure.result()


def _write_rows(dataset: Any, first: int, values: Any, transfer: Any) -> None:
    """h5py skips a write of no rows, which would leave the other ranks waiting for this one."""
    in_file = dataset.id.get_space()
    if values is None or values.size == 0:
        values, in_memory = np.zeros(1, dataset.dtype), h5py.h5s.create_simple((1,))
        in_file.select_none()
        in_memory.select_none()
    else:
        in_memory = h5py.h5s.create_simple(values.shape)
        in_file.select_hyperslab((first,) + (0,) * (values.ndim - 1), values.shape)
    dataset.id.write(in_memory, in_file, values, dxpl=transfer)
