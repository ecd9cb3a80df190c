"""Studies side by side: a sweep's variants, which are alternatives, and a train's meshes."""

import functools
from pathlib import Path
from typing import Any

from parallel_gear.campaign.publish import study_warnings
from parallel_gear.campaign.run import run_studies, run_study
from parallel_gear.export.spreadsheet import write_rows
from parallel_gear.life.weibull import system_life
from parallel_gear.report.comparison_table import comparison_table
from parallel_gear.store.atomic import drafted
from parallel_gear.store.folder import Folder
from parallel_gear.store.lives import predicted_lives
from parallel_gear.study import StudySet

Summary = dict[str, Any]


def run_all(job: StudySet, folder: Path, **options: Any) -> Summary:
    """Run or resume any job, with any of `run.Options`, and return its summary."""
    if job.only is not None:
        return run_study(job.only, folder, **options)
    conclude = functools.partial(_conclude, job, folder)
    return run_studies(job.studies, folder, job.resolved_job, conclude, **options)


def _conclude(job: StudySet, folder: Path, summaries: dict[str, Summary]) -> Summary:
    """The summary of the whole job. Its table is written to the folder too."""
    comparison = {name: _entry(job, name, summary) for name, summary in summaries.items()}
    warnings = {name: summary["warnings"] for name, summary in summaries.items()}
    found = {"warnings": study_warnings(warnings), "comparison": comparison}
    trains: dict[str, list[str]] = {}
    for name, origin in job.origins.items():
        if origin.mesh:
            trains.setdefault(origin.variant, []).append(name)
    whole = {
        variant: _train(job, {name: comparison[name] for name in names})
        for variant, names in trains.items()
        if all(comparison[name]["complete"] for name in names)
    }
    with drafted(Folder(folder).comparison) as draft:
        write_rows(comparison_table(comparison), draft)
    return found | ({"train": whole[""]} if "" in whole else {"trains": whole} if whole else {})


def _entry(job: StudySet, name: str, summary: Summary) -> Summary:
    """A study whose cases did not all finish gets no figures."""
    origin = job.origins[name]
    entry: Summary = {key: value for key, value in origin._asdict().items() if value}
    entry["complete"] = summary["complete"]
    if not summary["complete"]:
        return entry
    cases = summary["cases"].values()
    ehl = [s["ehl"] for c in cases if "ehl" in c for s in (c, *c.get("sections", {}).values())]
    found = {
        "max_hertz_pressure_Pa": [c["mesh"]["max_pressure_Pa"] for c in cases if "mesh" in c],
        "max_pressure_Pa": [each["max_pressure_Pa"] for each in ehl],
        "min_film_m": [each["min_film_m"] for each in ehl],
        "min_film_ratio": [c["pitting"]["min_film_ratio"] for c in cases if "pitting" in c],
        "max_root_stress_Pa": [
            gear["max_stress_Pa"] for c in cases for gear in c.get("bending", {}).values()
        ],
    }
    for key, values in found.items():
        if values:
            entry[key] = max(values) if key.startswith("max") else min(values)
    return entry | {"campaign": summary["campaign"]}


def _train(job: StudySet, entries: dict[str, Summary]) -> Summary:
    """The weakest gear has the shortest life or, if none is finite, the highest root stress."""
    found: Summary = {}
    every = [(e["mesh"], life) for e in entries.values() for life in predicted_lives(e["campaign"])]
    if every:
        mesh, life = min(every, key=lambda x: (x[1].seconds, -x[1].facts.get("max_stress_Pa", 0)))
        figures = {"life_s": life.seconds, "life_repeats": life.repeats}
        found["weakest"] = {"mesh": mesh, "gear": life.gear, "mode": life.mode, **figures}
    study = job.studies[next(iter(entries))]
    if "pitting" in study.analyses:
        for key in ("system_l10_s", "system_l10_repeats"):
            of_meshes = [entry["campaign"][key] for entry in entries.values()]
            found[key] = system_life(of_meshes, study.pitting.weibull_exponent)
    return found
