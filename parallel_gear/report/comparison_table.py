"""The studies of a sweep or a train, as one table."""

import json
import math
from collections.abc import Iterator
from typing import Any

from parallel_gear.report.formats import count
from parallel_gear.report.tables import Table
from parallel_gear.store.lives import MODES, as_life, lives, predicted_lives

Summary = dict[str, Any]

_HOUR = 3600
_EXTREMES = {
    "max_hertz_pressure_Pa": ("Hertz [MPa]", 1e-6),
    "max_pressure_Pa": ("EHL peak [MPa]", 1e-6),
    "min_film_m": ("EHL film [um]", 1e6),
    "min_film_ratio": ("film ratio", 1.0),
    "max_root_stress_Pa": ("root stress [MPa]", 1e-6),
}


def comparison_table(comparison: dict[str, Summary]) -> list[dict[str, Any]]:
    """A row for each study, in engineers' units. All have the same keys; None fills the gaps."""
    rows = [dict(_cells(name, entry)) for name, entry in comparison.items()]
    settings = (path for entry in comparison.values() for path in entry.get("settings", ()))
    headings = dict.fromkeys(["study", *settings, *(heading for row in rows for heading in row)])
    return [{heading: row.get(heading) for heading in headings} for row in rows]


def brief_comparison(comparison: dict[str, Summary]) -> Table:
    """As text, with the answer first. Each gear's own lives would make it too wide."""

    def text(value: Any) -> str:
        return "" if value is None else value if isinstance(value, str) else count(value)

    rows = comparison_table(comparison)
    headings = [each for each in rows[0] if not each.startswith(("pinion ", "wheel "))]
    headings.sort(key=lambda each: not each.startswith(("study", "fails first", "life [")))
    return Table("Comparison", headings, [[text(row[each]) for each in headings] for row in rows])


def _cells(name: str, entry: Summary) -> Iterator[tuple[str, Any]]:
    yield "study", name
    for path, value in entry.get("settings", {}).items():
        yield path, value if isinstance(value, str) else json.dumps(value, default=str)
    if not entry["complete"]:
        yield "fails first", "(incomplete)"
        return
    for key, (heading, scale) in _EXTREMES.items():
        if key in entry:
            yield heading, entry[key] * scale
    campaign = entry["campaign"]
    if "wear" in campaign:
        yield "wear [um]", campaign["wear"]["max_depth_m"] * 1e6
    if "flank_damage" in campaign:
        yield "flank damage", max(campaign["flank_damage"].values())
    for life in lives(campaign):
        yield f"{life.gear} {MODES[life.mode]} [h]", life.seconds / _HOUR
    if "system_l10_s" in campaign:
        yield f"pair {MODES['pitting']} [h]", as_life(campaign["system_l10_s"]) / _HOUR
    if every := predicted_lives(campaign):
        first = min(every, key=lambda life: life.seconds)
        finite = math.isfinite(first.seconds)
        yield "fails first", f"{first.gear} {MODES[first.mode]}" if finite else "nothing"
        yield "life [h]", first.seconds / _HOUR
        yield "life [duty cycles]", first.repeats
