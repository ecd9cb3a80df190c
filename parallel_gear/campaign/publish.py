"""Write summary.json and results.h5 from the checkpoints of the finished cases."""

import importlib.metadata
import json
import platform
import re
from collections.abc import Iterator, Mapping
from typing import Any

from parallel_gear import __version__
from parallel_gear.campaign.findings import RESULTS, Findings
from parallel_gear.campaign.mesh import geometry_summary
from parallel_gear.campaign.totals import SHARES
from parallel_gear.store.atomic import to_json
from parallel_gear.store.checkpoints import Checkpoint
from parallel_gear.store.results import Entry
from parallel_gear.store.stored import FORMAT_VERSION
from parallel_gear.study import GEARS, Study
from parallel_gear.surface.profile import Surface

_PACKAGES = ("numpy", "scipy", "numba", "h5py", "mpi4py")
_MOST_NAMES, _MOST_ALIKE = 5, 2
_FIGURE = re.compile(r"\d+(?:\.\d+)?(?:e[-+]?\d+)?")


def case_warnings(by_case: Mapping[str, list[str]]) -> list[str]:
    return _grouped(by_case, ("Load case", "Load cases"))


def study_warnings(by_study: Mapping[str, list[str]]) -> list[str]:
    return _grouped(by_study, ("Study", "Studies"))


def _grouped(by_name: Mapping[str, list[str]], nouns: tuple[str, str]) -> list[str]:
    """Each warning once, with those that gave it. Of many that differ in figures alone, one."""
    alike: dict[str, dict[str, list[str]]] = {}
    for name, warnings in by_name.items():
        for warning in warnings:
            alike.setdefault(_FIGURE.sub("", warning), {}).setdefault(warning, []).append(name)
    lines = []
    for names_of in alike.values():
        if len(names_of) <= _MOST_ALIKE:
            lines += [f"{_listed(names, nouns)}: {warning}" for warning, names in names_of.items()]
            continue
        largest = max(names_of, key=lambda text: [float(each) for each in _FIGURE.findall(text)])
        everyone = list(dict.fromkeys(name for names in names_of.values() for name in names))
        example = names_of[largest][0]
        lines.append(f"{_listed(everyone, nouns)}, with the figures of '{example}': {largest}")
    return lines


def _listed(names: list[str], nouns: tuple[str, str]) -> str:
    shown = ", ".join(f"'{name}'" for name in names[:_MOST_NAMES])
    more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
    return f"{nouns[len(names) > 1]} {shown}{more}"


def summarise(
    study: Study, cases: Mapping[str, Checkpoint], campaign: Checkpoint | None
) -> dict[str, Any]:
    """All of the summary that does not depend on how the job was run."""
    summaries, warnings = {}, {}
    for name, checkpoint in cases.items():
        notes = checkpoint.notes()
        summaries[name], warnings[name] = notes["summary"], notes["warnings"]
    summary: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "complete": campaign is not None,
        "warnings": [*study.warnings, *case_warnings(warnings)],
    }
    if study.geometry is not None:
        summary["geometry"] = geometry_summary(study)
        summary["surfaces"] = {gear: _surface(study.member(gear).surface) for gear in GEARS}
    summary["cases"] = summaries
    if campaign is not None:
        notes = campaign.notes()
        summary["warnings"] += notes["warnings"]
        summary["campaign"] = notes["summary"]
        for name, shares in summary["campaign"].pop(SHARES).items():
            summaries[name][SHARES] = shares
    return summary


def _surface(surface: Surface) -> dict[str, Any]:
    return (surface.facts or {}) | {"ra_m": surface.ra, "rq_m": surface.rq}


def traces(study: Study) -> Findings:
    """As the analyses took them: filtered, placed on the flanks, and run in."""
    findings = Findings()
    for gear in GEARS:
        if (profile := study.member(gear).surface.profile) is not None:
            findings.add(f"{gear}/position", profile.positions, "m")
            findings.add(f"{gear}/height", profile.heights, "m")
    return findings


def root_attributes(study: Study, summary_json: str) -> dict[str, Any]:
    from parallel_gear.job.inputs import input_rows  # Only the rank that read the job needs it.

    versions = {"parallel-gear": __version__, "python": platform.python_version()}
    versions |= {package: importlib.metadata.version(package) for package in _PACKAGES}
    return {
        "format_version": FORMAT_VERSION,
        "job": study.resolved_job,
        "inputs": to_json(dict(input_rows(json.loads(study.resolved_job)))),
        "versions": json.dumps(versions),
        "summary": summary_json,
    }


def datasets(groups: Mapping[str, Checkpoint]) -> Iterator[Entry]:
    for group, checkpoint in groups.items():
        attributes = checkpoint.notes()["attributes"]
        for name, member in checkpoint.members(RESULTS).items():
            yield Entry(f"{group}/{name}", member, attributes[name])
