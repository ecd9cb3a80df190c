"""The report: one HTML file that needs nothing else."""

import base64
import hashlib
import io
import os
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from parallel_gear.errors import InputError
from parallel_gear.report import tables
from parallel_gear.report.answer import answer, comparison_notes, telling_cases, weakest_study
from parallel_gear.report.case import Case, check_cases, matching_cases
from parallel_gear.report.catalogue import OF_A_CASE, OF_A_RUN, Entry
from parallel_gear.report.caveats import caveats
from parallel_gear.report.comparison_table import brief_comparison
from parallel_gear.report.formats import clock
from parallel_gear.report.frames import pack_frames
from parallel_gear.report.steps import Steps
from parallel_gear.report.tables import Table
from parallel_gear.store.atomic import drafted
from parallel_gear.store.folder import Folder
from parallel_gear.store.stored import Stored

_TEMPLATES = Path(__file__).with_name("templates")
_SLIDER_BYTES = 6e6
"""Of all the cases together."""
_MOST_CASE_ROWS, _MOST_FIELDS = 1000, 3
_OF_THE_DUTY = (
    *("spectrum", "weibull", "pitting_risk", "flank_damage"),
    *("sn_curve", "root_damage", "wear"),
)


class Png(NamedTuple):
    base64: str
    width: int
    height: int


class Picture(NamedTuple):
    """A figure that is yet to be drawn, or else a slider's frames."""

    name: str
    entry: Entry
    draw: Callable[[], Figure] | None = None
    frames: dict[str, Any] | None = None


DrawAll = Callable[[Sequence[Callable[[], Png]]], list[Png]]


class Chapter(NamedTuple):
    title: str
    note: str
    parts: Sequence[Table | Picture]


def _in_turn(drawings: Sequence[Callable[[], Png]]) -> list[Png]:
    return [drawing() for drawing in drawings]


def write_report(
    stored: Stored,
    path: str | os.PathLike[str] | None = None,
    cases: Sequence[str] | None = None,
    draw_all: DrawAll = _in_turn,
) -> Path:
    """Of a sweep or a train, the weakest study is shown in full. `draw_all` may fork."""
    path = Folder(stored.folder).report if path is None else Path(path)
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path} is no name for a report. End it with .html.")
    try:
        with (
            drafted(path) as draft,
            draft.open("w", encoding="utf-8") as file,
            matplotlib.style.context("default"),
        ):
            content = _content(stored, cases)
            parts = (part for chapter in content["chapters"] for part in chapter.parts)
            figures = [part.draw for part in parts if isinstance(part, Picture) and part.draw]
            pngs = draw_all([partial(_png, figure) for figure in figures])
            file.write(_render(content | {"pngs": dict(zip(figures, pngs, strict=True))}))
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Give `report` another place, with -o."
        ) from error
    return path


def _content(stored: Stored, cases: Sequence[str] | None) -> dict[str, Any]:
    summary, study, name, chapters = stored.summary, stored, "", []
    if "comparison" in summary:
        name = weakest_study(summary)
        study = stored.studies[name]
        table = brief_comparison(summary["comparison"])
        note = (
            f"All that follows this chapter is of '{name}'. For another study's report, run "
            "parallel-gear report on its folder in studies."
        )
        chapters.append(Chapter("The studies", note, [table, *_pictures(stored, "comparison")]))
    if isinstance(cases, str):
        cases = [cases]
    check_cases(study, cases or ())
    names = matching_cases(study, cases) if cases else telling_cases(study)
    shown = [Case(study, each) for each in names]
    chapters += [_duty(study), *(_case(case, len(shown)) for case in shown)]
    chapters += [_inputs(study), _run(stored)]
    return {
        "name": stored.folder.name,
        "study": name,
        "studies": len(summary.get("comparison", ())),
        "answer": answer(study.summary),
        "notes": [*comparison_notes(summary), *caveats(study.summary)],
        "lives": [table for table in _lives(study.summary) if table.rows],
        "failures": summary.get("failures", {}),
        "warnings": summary["warnings"],
        "chapters": [kept for chapter in chapters if (kept := _without_empties(chapter)).parts],
    }


def _without_empties(chapter: Chapter) -> Chapter:
    parts = [part for part in chapter.parts if isinstance(part, Picture) or part.rows]
    return chapter._replace(parts=parts)


def _lives(summary: dict[str, Any]) -> list[Table]:
    return [
        table(summary) for table in (tables.failures, tables.zones, tables.wear, tables.observed)
    ]


def _duty(stored: Stored) -> Chapter:
    """One case's flank damage is the duty's, so it is drawn once."""
    alone = len(stored.summary["cases"]) == 1 and any(
        "fatigue/pinion" in (case := Case(stored, name)) and case.sections == 1
        for name in stored.summary["cases"]
    )
    names = [name for name in _OF_THE_DUTY if not (alone and name == "flank_damage")]
    cases = tables.load_cases(stored.summary, _MOST_CASE_ROWS)
    return Chapter("The duty", "", [cases, *_pictures(stored, *names)])


def _case(case: Case, shown: int) -> Chapter:
    own = {case.name: case.stored.summary["cases"][case.name]}
    parts: list[Table | Picture] = [
        tables.teeth(own),
        tables.lubrication(own),
        tables.criteria(case.summary),
    ]
    for name, entry in OF_A_CASE.items():
        if not entry.suits(case):
            continue
        if name == "timestep" and "ehl/pressure" in case:
            frames = pack_frames(Steps(case), _SLIDER_BYTES / shown)
            parts.append(Picture(name, entry, frames=frames))
        elif name == "stress_field" and "stress/fields" in case:
            asked = case["stress/fields/s"][:_MOST_FIELDS]
            parts += [Picture(name, entry, partial(entry.draw, case, s=s)) for s in asked]
        else:
            parts.append(Picture(name, entry, partial(entry.draw, case)))
    return Chapter(f"Load case '{case.name}'", _case_note(case, shown), parts)


def _case_note(case: Case, shown: int) -> str:
    notes, count = [], len(case.stored.summary["cases"])
    if count > shown:
        notes.append(f"One of {count:,}. The report command's --case draws any other.")
    if case.sections > 1:
        face = case.summary["ehl"]["face_m"] * 1e3
        notes.append(
            f"The EHL and its stresses are the worst section's, {face:.2f} mm from mid-face."
        )
    if "geometry" in case.stored.summary and case.stored.job["output"]["keep"] == "summary":
        notes.append("Its maps were not stored, since output.keep is summary.")
    return " ".join(notes)


def _inputs(stored: Stored) -> Chapter:
    job = Table("The job, with its defaults", ("Key", "Value"), list(stored.inputs.items()))
    parts = [tables.geometry(stored.summary), job, tables.running_in(stored.summary)]
    return Chapter("The inputs", "", [*parts, *_pictures(stored, "traces")])


def _run(stored: Stored) -> Chapter:
    summary, rows = stored.summary, list(stored.versions.items())
    if "timing_s" in summary:
        rows += [("Ranks", str(summary["ranks"])), ("Time", clock(summary["timing_s"]["total"]))]
    table = Table("How it was computed", ("Program or setting", "Value"), rows)
    return Chapter("The run", "", [*_pictures(stored, "timeline"), table])


def _pictures(stored: Stored, *names: str) -> Iterator[Picture]:
    for name in names:
        if (entry := OF_A_RUN[name]).suits(stored):
            yield Picture(name, entry, partial(entry.draw, stored))


def _png(draw: Callable[[], Figure]) -> Png:
    canvas, file = FigureCanvasAgg(draw()), io.BytesIO()
    canvas.draw()
    image = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
    image.convert("RGB").save(file, "PNG", compress_level=2)
    return Png(base64.b64encode(file.getvalue()).decode(), *image.size)


def _render(content: dict[str, Any]) -> str:
    """The page's policy lets it fetch nothing, and run no script but its own."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    script, style = ((_TEMPLATES / name).read_text("utf-8") for name in ("slider.js", "report.css"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    page = environment.get_template("report.html")
    return page.render(content, script=script, style=style, script_digest=digest)
