"""The ways from a job to its studies. Every failure is one `InputError`."""

import contextlib
import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from parallel_gear.errors import InputError
from parallel_gear.job.assemble import assemble
from parallel_gear.job.document import MOST_BYTES, Document, mapping_document, parse_document
from parallel_gear.job.faults import Fault, faults_of
from parallel_gear.job.given_stress import gives_stress, stress_study
from parallel_gear.job.overrides import apply_override
from parallel_gear.job.schema import Job
from parallel_gear.job.sweep import variants
from parallel_gear.job.tabulated import tabulated_study
from parallel_gear.job.train import gearings, meshes
from parallel_gear.readers.text import read_text
from parallel_gear.study import Origin, Study, StudySet

_MOST_FAULTS_SHOWN = 5


def load_studies(path: Path, overrides: Sequence[str] = ()) -> StudySet:
    """Read a job file, with overrides such as 'ehl.windows=4', and every file that it names."""
    return _studies(parse_document(read_text(path, MOST_BYTES), str(path)), path.parent, overrides)


def load_study(path: Path, overrides: Sequence[str] = ()) -> Study:
    """The same, for a job that has neither a sweep nor a train."""
    return _only(load_studies(path, overrides), str(path))


def studies_from_mapping(
    data: Mapping[str, Any], folder: Path, overrides: Sequence[str] = ()
) -> StudySet:
    """From a job's keys and values, which are left as they are. Paths are relative to `folder`."""
    return _studies(mapping_document(data, "job"), folder, overrides)


def study_from_mapping(data: Mapping[str, Any], folder: Path) -> Study:
    return _only(studies_from_mapping(data, folder), "job")


def _only(found: StudySet, name: str) -> Study:
    if found.only is None:
        raise InputError(f"{name}: one pair of gears is needed here; remove the sweep or the train")
    return found.only


def _studies(document: Document, folder: Path, overrides: Sequence[str]) -> StudySet:
    for override in overrides:
        apply_override(document, override)
    studies, origins = {}, {}
    with described(document):
        for variant in variants(document):
            for mesh, study in _train(variant.document, folder).items():
                name = ",".join(filter(None, (variant.name, mesh)))
                studies[name], origins[name] = study, Origin(variant.name, mesh, variant.settings)
    if "" in studies:
        return StudySet(studies, origins, studies[""].resolved_job)
    resolved = {name: json.loads(study.resolved_job) for name, study in studies.items()}
    return StudySet(studies, origins, json.dumps({"studies": resolved}, sort_keys=True))


def _train(document: Document, folder: Path) -> dict[str, Study]:
    with described(document):
        if gives_stress(document.data):
            return {"": stress_study(document.data, folder)}
        documents, jobs, studies = meshes(document), {}, {}
        for name, own in documents.items():
            with described(own):
                jobs[name] = Job.model_validate(own.data)
        for name, gearing in zip(jobs, gearings(list(jobs.values())), strict=True):
            with described(documents[name]):
                build = tabulated_study if jobs[name].gears.type == "tables" else assemble
                studies[name] = build(jobs[name], folder, gearing)
    return studies


@contextlib.contextmanager
def described(document: Document) -> Iterator[None]:
    """Give the faults found within the block their file and line."""
    try:
        yield
    except (ValidationError, Fault) as error:
        faults = [error] if isinstance(error, Fault) else faults_of(error)
        raise InputError("\n".join(map(document.describe, faults[:_MOST_FAULTS_SHOWN]))) from None
