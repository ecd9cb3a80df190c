"""A run's folder: whose job it holds, and who is writing to it."""

import contextlib
import errno
import fcntl
import hashlib
import json
import time
from pathlib import Path
from typing import Any

from parallel_gear.errors import InputError
from parallel_gear.store.atomic import DRAFT, drafted
from parallel_gear.store.checkpoints import Checkpoints
from parallel_gear.store.exported import clear_export

_OUTPUTS = (
    "summary.json",
    "results.h5",
    "comparison.csv",
    "report.html",
    "tasks*.csv",
    "progress*.json",
)
_LOCK_PATIENCE = 1.0
"""Seconds. `status` holds a lock for a moment, and so may a run that has just been killed."""


class Folder:
    """`part` is that of a job array. Its parts share the folder, which a whole run does not."""

    def __init__(self, path: Path, part: int | None = None) -> None:
        self.path, self.part = path, part
        own = "" if part is None else f"-{part}"
        self.job = path / "job.json"
        self.summary = path / "summary.json"
        self.results = path / "results.h5"
        self.report = path / "report.html"
        self.comparison = path / "comparison.csv"
        self.export = path / "export"
        self.tables = path / "tables"
        self.progress = path / f"progress{own}.json"
        self.tasks = path / f"tasks{own}.csv"
        self.failures = path / "failures"
        self.checkpoints = Checkpoints(path / "checkpoints")
        self._lock = path / f".lock{own}"
        self._first_ranks = path / ".ranks"
        self._held = contextlib.ExitStack()

    def study(self, name: str) -> "Folder":
        """That of one study among several."""
        return Folder(self.path / "studies" / name)

    def parts(self) -> list["Folder"]:
        numbers = (
            path.stem.removeprefix("progress-") for path in self.path.glob("progress-*.json")
        )
        return [Folder(self.path, part) for part in sorted(map(int, filter(str.isdigit, numbers)))]

    def check_job(self, resolved_job: str, force: bool) -> None:
        """Refuse a folder that holds another job's work."""
        if self.path.exists() and not self.path.is_dir():
            raise InputError(f"{self.path} is a file. Give a folder for the results.")
        if force or self._holds(resolved_job):
            return
        if self.job.exists():
            raise InputError(
                f"{self.path} holds another job{self._difference(resolved_job)}. Choose another "
                "folder, or add --force (in Python, force=True) to replace its results, reusing "
                "work that still applies."
            )
        for path in (self.summary, self.results, self.checkpoints.folder):
            if path.exists():
                raise InputError(
                    f"{path} is from an unknown job. Choose another folder, or add --force."
                )

    def first_ranks(self, resolved_job: str) -> int | None:
        """How many ranks began this job here. A resumed run keeps the windows cut for them."""
        known = self._holds(resolved_job) and self._first_ranks.exists()
        text = self._first_ranks.read_text(errors="replace") if known else ""
        return int(text) if text.isdecimal() else None

    def claim(self, resolved_job: str, force: bool, ranks: int = 1) -> None:
        """Lock the folder for this job, and clear away the results of any other."""
        self.check_job(resolved_job, force)
        if self.part is not None:
            self._take_lock(Folder(self.path)._lock, fcntl.LOCK_SH)
        self._take_lock(self._lock, fcntl.LOCK_EX)
        self.check_job(resolved_job, force)
        if not self._holds(resolved_job):
            for pattern in _OUTPUTS:
                for path in (*self.path.glob(pattern), *self.path.glob(f"studies/*/{pattern}")):
                    path.unlink(missing_ok=True)
            clear_export(self.export)
            self._clear_tables(resolved_job)
            for path, text in {self._first_ranks: str(ranks), self.job: resolved_job}.items():
                with drafted(path) as draft:
                    draft.write_text(text, encoding="utf-8")

    def _clear_tables(self, resolved_job: str) -> None:
        """The old job's, but for any that the new one reads, and so has the digest of."""
        if not (self.job.exists() and b'"tables": true' in self.job.read_bytes()):
            return
        for folder in (self.tables, *self.path.glob(f"studies/*/{self.tables.name}")):
            for path in (*folder.glob("*/pattern.tsv"), *folder.glob("*/*_fillet.tsv")):
                if hashlib.sha256(path.read_bytes()).hexdigest() not in resolved_job:
                    path.unlink()

    def sweep_up(self) -> None:
        """Delete what killed writers and the parts of an array left behind."""
        for path in (*self.path.glob(f"*{DRAFT}"), *(part.progress for part in self.parts())):
            path.unlink(missing_ok=True)

    def release(self) -> None:
        self._held.close()

    def is_locked(self) -> bool:
        try:
            with self._lock.open() as file:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except OSError as error:
            return error.errno == errno.EAGAIN
        return False

    def _take_lock(self, path: Path, kind: int) -> None:
        """The system drops the lock when its holder dies, so a dead run blocks nothing."""
        deadline = time.monotonic() + _LOCK_PATIENCE
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            file = self._held.enter_context(path.open("a+"))
            while time.monotonic() < deadline:
                with contextlib.suppress(BlockingIOError):
                    return fcntl.flock(file, kind | fcntl.LOCK_NB)
                time.sleep(_LOCK_PATIENCE / 20)
        except OSError as error:
            raise InputError(
                f"Cannot write to and lock {self.path}: {error.strerror}. Choose another folder."
            ) from error
        raise InputError(
            f"Another run is writing to {self.path}. Wait for it, or choose another folder."
        )

    def _holds(self, resolved_job: str) -> bool:
        return self.job.exists() and self.job.read_bytes() == resolved_job.encode()

    def _difference(self, resolved_job: str) -> str:
        try:
            key = _first_difference(json.loads(self.job.read_bytes()), json.loads(resolved_job))
        except ValueError:
            return ""
        return f" (its {'.'.join(key)} differs)" if key else ""


def _first_difference(old: Any, new: Any) -> list[str]:
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        old, new = dict(enumerate(old)), dict(enumerate(new))
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            if old.get(key) != new.get(key):
                return [str(key), *_first_difference(old.get(key), new.get(key))]
    return []
