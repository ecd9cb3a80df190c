"""The tables that are made from a summary."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from parallel_gear.export.columns import Files
from parallel_gear.export.spreadsheet import heading, write_lines, write_rows
from parallel_gear.report.comparison_table import comparison_table
from parallel_gear.store.lives import MODES, Life, as_life, first_life, life_of, lives
from parallel_gear.store.stored import Stored

Summary = dict[str, Any]

_HOUR = 3600
_UNITS = {"_N_per_m": "N/m", "_rad_s": "rad/s", "_Nm": "N*m"} | {
    f"_{units}": units for units in ("m", "s", "Pa", "rad", "W", "K")
}
"""By a key's ending, the longer endings first."""
_LIFE_KEYS = {"life_s", "life_repeats", "l10_s", "l10_repeats", "max"}
_ZONES = ("surface", "subsurface")
_ELSEWHERE = {"cases", "comparison", "warnings", "failures", "timing_s", "ranks"}
_INCOMPLETE = "Not every load case converged, so the campaign has no lives."
_UNCALIBRATED = "uncalibrated: it ranks designs, and predicts no hours"


def summary_files(stored: Stored) -> Files:
    summary, failed = stored.summary, stored.summary.get("failures", {})
    rest = {key: value for key, value in summary.items() if key not in _ELSEWHERE}
    figures = [(name, value, "" if units == "1" else units) for name, value, units in _flat(rest)]
    yield "summary.csv", partial(write_lines, ("name", "value", "unit"), figures)
    yield "warnings.csv", partial(write_lines, ("kind", "message"), _warnings(summary, failed))
    if "comparison" in summary:
        yield "comparison.csv", partial(write_rows, comparison_table(summary["comparison"]))
        return
    yield "load_cases.csv", lambda path: write_rows(_cases(summary, failed), path)
    if rows := list(_lives(summary.get("campaign", {}))):
        yield "lives.csv", partial(write_rows, rows)


def _warnings(summary: Summary, failed: dict[str, str]) -> list[tuple[str, str]]:
    lines = [] if summary["complete"] else [("failure", _INCOMPLETE)]
    lines += [("failure", f"{name}: {why}") for name, why in failed.items()]
    return lines + [("warning", warning) for warning in summary["warnings"]]


def _cases(summary: Summary, failed: dict[str, str]) -> list[dict[str, Any]]:
    rows = [{"case": name, "failure": why} for name, why in failed.items()]
    return rows + [{"case": name} | _row(case) for name, case in summary["cases"].items()]


def _lives(campaign: Summary) -> Iterator[dict[str, Any]]:
    first = first_life(campaign)
    for life in lives(campaign):
        yield _life(life, MODES[life.mode], "fails first" if life == first else "")
        for zone in (zone for zone in _ZONES if zone in life.facts):
            within = life_of(life.mode, life.gear, life.facts[zone])
            yield _life(within, f"{MODES[life.mode]}, {zone}")
    if "system_l10_s" in campaign:
        seconds, repeats = (as_life(campaign[f"system_l10_{unit}"]) for unit in ("s", "repeats"))
        yield _life(Life("pitting", "pair", seconds, repeats, {}), MODES["pitting"])


def _life(life: Life, mode: str, note: str = "") -> dict[str, Any]:
    facts = {key: fact for key, fact in life.facts.items() if key not in {*_LIFE_KEYS, *_ZONES}}
    return {
        "mode": mode,
        "gear": life.gear,
        "life [h]": life.seconds / _HOUR,
        "life [s]": life.seconds,
        "life [duty cycles]": life.repeats,
        "note": _UNCALIBRATED if life.mode == "flank" else note,
    } | _row(facts)


def _row(facts: Summary) -> dict[str, Any]:
    return {heading(name, units): value for name, value, units in _flat(facts)}


def _flat(value: Any, keys: tuple[str, ...] = (), units: str = "1") -> Iterator[tuple[Any, ...]]:
    """Each figure's dotted name, its value and its units. JSON's null is an infinite one."""
    if isinstance(value, dict):
        for key, entry in value.items():
            ending = "" if isinstance(entry, dict) else next(filter(key.endswith, _UNITS), "")
            yield from _flat(entry, (*keys, key.removesuffix(ending)), _UNITS.get(ending, "1"))
    elif isinstance(value, list):
        for index, entry in enumerate(value):
            yield from _flat(entry, (*keys, str(index)), units)
    else:
        yield ".".join(keys), math.inf if value is None else value, units
