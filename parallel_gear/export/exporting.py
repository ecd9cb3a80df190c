"""A whole export."""

import hashlib
import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from parallel_gear.errors import InputError
from parallel_gear.export import selection
from parallel_gear.export.case_files import case_files
from parallel_gear.export.columns import Files, under
from parallel_gear.export.destination import Destination
from parallel_gear.export.run_files import run_files
from parallel_gear.export.summary_tables import summary_files
from parallel_gear.export.thesis import Step, parse_step
from parallel_gear.store.stored import Stored

FOLDER = "export"


def export_results(
    stored: Stored,
    folder: str | os.PathLike[str] | None = None,
    *,
    cases: str | Iterable[str] | None = None,
    figures: str | None = None,
    animation: bool = False,
    steps: str | Iterable[str] | None = None,
) -> list[Path]:
    """Write CSV tables and ParaView maps, by default to `export` in the run's folder.

    `cases` are names, in which * stands for any text. By default all are written or, of more than
    20, those that do most damage. `steps` are those of the thesis's tables: each is a position
    such as "-1.5 mm", "peak" or "all". Returns the files written. Bad input writes none.
    """
    if figures or animation:
        raise InputError("Figures cannot be exported yet.")
    patterns = None if cases is None else _texts(cases)
    chosen_steps = None if steps is None else [parse_step(text) for text in _texts(steps)]
    selection.check_cases(stored, patterns or ())
    path = stored.folder / FOLDER if folder is None else Path(folder)
    destination = Destination(path, _digest(stored))
    # The files are listed twice, so that all is checked first and yet one case is held at a time.
    destination.claim([name for name, _ in _files(stored, patterns, chosen_steps)])
    return [destination.write(*file) for file in _files(stored, patterns, chosen_steps)]


def _texts(given: str | Iterable[str]) -> list[str]:
    many = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    return [str(each) for each in many]


def _digest(stored: Stored) -> str:
    """The same for the same answers, however they were run."""
    answers = stored.summary | dict.fromkeys(("ranks", "timing_s", "failures"))
    return hashlib.sha256(json.dumps(answers, sort_keys=True).encode()).hexdigest()


def _files(stored: Stored, patterns: list[str] | None, steps: Sequence[Step] | None) -> Files:
    is_large = selection.is_large(stored)
    if stored.studies:
        yield from summary_files(stored)
    for folder, study in selection.studies_of(stored).items():
        cases = selection.matching_cases(study, ["*"] if patterns is None else patterns)
        if patterns is not None:
            _check_kept(study, cases)
        files = _study_files(study, cases[:3] if is_large and patterns is None else cases, steps)
        if study is stored:
            yield from files
        else:
            with study:  # A sweep may have more studies than a process may have open files.
                yield from under(folder, files)


def _check_kept(study: Stored, cases: list[str]) -> None:
    if missing := [case for case in cases if f"cases/{case}" not in study]:
        remedy = "Set output.keep to maps, and run the job again."
        raise InputError(
            f"{study.folder} has only the summary of load case '{missing[0]}', which is in "
            f"load_cases.csv. {remedy if 'geometry' in study.summary else 'Name no case.'}"
        )


def _study_files(study: Stored, cases: list[str], steps: Sequence[Step] | None) -> Files:
    yield from summary_files(study)
    yield from run_files(study)
    for case in cases:
        yield from under(selection.case_folder(case), case_files(study, case, steps))
