"""A job's `train`, to one document for each of its meshes."""

import math
from collections.abc import Sequence
from typing import Any

from parallel_gear.job.cases import Gearing
from parallel_gear.job.document import Document
from parallel_gear.job.faults import Fault, Key
from parallel_gear.job.forms import Either, KeyFacts, Keys, ListOf, Null
from parallel_gear.job.schema import Job
from parallel_gear.job.sections.gears import GearsSection
from parallel_gear.job.sections.load_case import Name, unique_names
from parallel_gear.job.sections.section import Section

_FORM = "write it like [{name: input, gears: {…}}, {name: output, gears: {…}}]"


class MeshSection(Section):
    name: Name
    """Names the mesh in the results, such as `input`."""
    gears: GearsSection
    """The pair. Its wheel turns with the next mesh's pinion."""


TRAIN = KeyFacts(
    Either((ListOf(Keys(MeshSection), least=1), Null())),
    "Meshes in series, in place of `gears`.",
    required=False,
    default=None,
)


def meshes(document: Document) -> dict[str, Document]:
    """A job without a train is its own one mesh, with no name."""
    train = document.data.pop("train", None) if isinstance(document.data, dict) else None
    if train is None:
        return {"": document}
    _check_form(train)
    if document.data.get("gears") is not None:
        raise Fault("train is given too; move these gears into it", "gears")
    return {
        name: Document(
            f"{document.name} (mesh '{name}')",
            document.data | {"gears": train[index]["gears"]},
            document.places | _as_gears(document.places, index),
        )
        for index, name in enumerate(unique_names(train, "train"))
    }


def gearings(jobs: Sequence[Job]) -> list[Gearing]:
    """Each wheel turns with the next mesh's pinion."""
    if len(jobs) > 1:
        _refuse_single_mesh_keys(jobs[0])
    ratios = [job.gears.ratio for job in jobs]
    return [Gearing(math.prod(ratios), math.prod(ratios[:index])) for index in range(len(jobs))]


def _refuse_single_mesh_keys(job: Job) -> None:
    remedies = {
        "line_load": "a table fits one mesh only; give a train a torque",
        "deflection": "this fits one mesh only; give that mesh its gears.deflections",
        "tables": "these fit one mesh only; give each mesh a job of its own",
    }
    for index, case in enumerate(job.load_cases or ()):
        for name in case.given(*remedies):
            raise Fault(remedies[name], "load_cases", index, name)
    job.refuse_all("observed", reason="is set beside the life of one pair, not of a train")


def _check_form(train: Any) -> None:
    if not isinstance(train, list) or not train:
        raise Fault(f"this must be a list of meshes; {_FORM}", "train")
    for index, entry in enumerate(train):
        if not isinstance(entry, dict) or entry.keys() != MeshSection.model_fields.keys():
            raise Fault(f"a mesh has a name and gears, and no more; {_FORM}", "train", index)


def _as_gears(places: dict[Key, str], index: int) -> dict[Key, str]:
    """The places of a mesh's keys, as if its gears were the job's."""
    return {key[2:]: place for key, place in places.items() if key[:3] == ("train", index, "gears")}
