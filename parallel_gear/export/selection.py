"""Which load cases get files of their own."""

from collections.abc import Sequence
from pathlib import Path

from parallel_gear.errors import InputError
from parallel_gear.report.answer import telling_cases
from parallel_gear.report.case import matching_cases
from parallel_gear.store.stored import Stored

MOST_CASES = 20
"""In all of a run's studies. Of more, only those that do most damage are exported unasked."""


def studies_of(stored: Stored) -> dict[str, Stored]:
    """By their folders within the export. A plain run is its own one study."""
    named = {f"studies/{_folder(name)}": study for name, study in stored.studies.items()}
    return named or {".": stored}


def is_large(stored: Stored) -> bool:
    return sum(len(study.summary["cases"]) for study in studies_of(stored).values()) > MOST_CASES


def case_folder(case: str) -> str:
    return f"cases/{_folder(case)}"


def chosen_cases(study: Stored, patterns: Sequence[str] | None) -> list[str]:
    """Those that are named, or else those that do most damage."""
    if patterns is None:
        return telling_cases(study)
    cases = matching_cases(study, patterns)
    if missing := [case for case in cases if f"cases/{case}" not in study]:
        remedy = "Set output.keep to maps, and run the job again."
        raise InputError(
            f"{study.folder} has only the summary of load case '{missing[0]}', which is in "
            f"load_cases.csv. {remedy if 'geometry' in study.summary else 'Name no case.'}"
        )
    return cases


def _folder(name: str) -> str:
    """No job gives a name that leads out of the export, but results are handed on."""
    if name in ("", "..") or Path(name).name != name:
        raise InputError(f"The results are damaged: {name!r} cannot name a folder. Run them again.")
    return name
