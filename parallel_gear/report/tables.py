"""A summary's figures as tables of text, for the terminal and the report alike."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from parallel_gear.contact.path import GEARS
from parallel_gear.report.answer import largest_share, loads_both_flanks, place, shortest_lives
from parallel_gear.report.formats import CRITERIA, count, hours, significant
from parallel_gear.store.lives import MODES, as_life, life_of, lives

Summary = dict[str, Any]

ZONES = {"surface": "surface (micropitting)", "subsurface": "subsurface (pitting, case crushing)"}
RPM = 30 / math.pi


class Table(NamedTuple):
    """It has no rows if the run has nothing of its kind."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]


_NONE = Table("", (), ())


def _filled(title: str, rows: Sequence[dict[str, str]]) -> Table:
    """Without the columns that are empty."""
    every = dict.fromkeys(heading for row in rows for heading in row)
    headings = [heading for heading in every if any(row.get(heading) for row in rows)]
    return Table(title, headings, [[row.get(each, "") for each in headings] for row in rows])


def _shown(value: float | None, scale: float, unit: str) -> str:
    return "" if value is None else f"{significant(value * scale)} {unit}".rstrip()


def failures(summary: Summary) -> Table:
    cases, campaign = summary["cases"], summary.get("campaign", {})
    if not (rows := list(_failure_rows(cases, campaign))):
        return _NONE
    headings = "Gear", "Mode", "Where", "Life", "Duty cycles", "Life used", "Mostly from"
    return Table(
        f"Expected failures, for a duty of {hours(campaign['duration_s'])}", headings, rows
    )


def _failure_rows(cases: dict[str, Summary], campaign: Summary) -> Iterator[list[str]]:
    def figures(seconds: float, repeats: float) -> list[str]:
        return [hours(seconds), count(repeats), significant(campaign["duration_s"] / seconds)]

    for life in sorted(lives(campaign), key=lambda life: (*GEARS, "pair").index(life.gear)):
        where, cause = place(life, loads_both_flanks(cases)), largest_share(cases, life)
        yield [life.gear, MODES[life.mode], where, *figures(life.seconds, life.repeats), cause]
    if "system_l10_s" in campaign:
        l10 = (as_life(campaign[f"system_l10_{unit}"]) for unit in ("s", "repeats"))
        yield ["pair", MODES["pitting"], "", *figures(*l10), ""]


def zones(summary: Summary) -> Table:
    if not (gears := summary.get("campaign", {}).get("flank")):
        return _NONE
    rows = []
    for gear, found in gears.items():
        for zone in filter(found.__contains__, ZONES):
            life = life_of("flank", gear, found[zone])
            where = place(life, loads_both_flanks(summary["cases"]))
            used, damaged = significant(life.facts["max"]), f"{life.facts['damaged_fraction']:.1%}"
            rows.append([gear, ZONES[zone], where, hours(life.seconds), used, damaged])
    depth, level = (gears[GEARS[0]][key] for key in ("surface_depth_m", "damage_level"))
    extent = "Length cracked" if level == 1 else f"Length with over {level:g} used"
    headings = "Gear", "Zone", "Where", "Life", "Life used", extent
    return Table(f"Flank cracks, down to {depth * 1e6:g} µm deep and below that", headings, rows)


def wear(summary: Summary) -> Table:
    if not (found := summary.get("campaign", {}).get("wear")):
        return _NONE
    rows = [
        [
            label,
            _shown(found[f"{where}_depth_m"], 1e6, "µm"),
            f"{significant(math.degrees(found[f'{where}_pointing_error_rad']))}°",
        ]
        for where, label in {"start": "start", "end": "end", "max": "deepest"}.items()
    ]
    title = "Wear of both gears" + ", drive and coast flanks together" * loads_both_flanks(
        summary["cases"]
    )
    return Table(title, ("Path of contact", "Depth", "Pointing error that it adds"), rows)


def observed(summary: Summary) -> Table:
    """Too few failures have no fit, which a warning says."""
    campaign = summary.get("campaign", {})
    if "slope" not in (fit := campaign.get("observed", {})):
        return _NONE
    ends = "", "_lower", "_upper"
    lives = [*(fit[f"l10{end}_s"] for end in ends), campaign["system_l10_s"]]
    slopes = [*(fit[f"slope{end}"] for end in ends), fit["predicted_slope"]]
    return Table(
        f"Tests: {fit['failures']} failed and {fit['suspensions']} suspended, "
        f"with {100 * fit['confidence']:g}% confidence bounds",
        ("", "Observed", "Lower bound", "Upper bound", "Predicted"),
        [["Pitting L10", *map(hours, lives)], ["Weibull slope", *map(significant, slopes)]],
    )


def running_in(summary: Summary) -> Table:
    if not (found := summary.get("running_in")):
        return _NONE
    peaks = ", ".join(f"{peak / 1e9:.2f}" for peak in found["max_pressure_Pa"])
    keys = "rq_before_m", "rq_after_m", "max_loss_m"
    return Table(
        f"Running-in to {found['pressure_limit_Pa'] / 1e9:.2f} GPa; the passes peak at {peaks} GPa",
        ("Gear", "Rq before", "Rq after", "Most height lost"),
        [[g, *(f"{found[g][key] * 1e6:.4f} µm" for key in keys)] for g in GEARS if g in found],
    )


def geometry(summary: Summary) -> Table:
    """What was derived from the job. A key's ending gives its unit."""

    def row(key: str, *values: Any) -> list[str]:
        name, _, ending = key.rpartition("_")
        scale, unit = {"m": (1e3, " mm"), "rad": (180 / math.pi, "°")}.get(ending, (1, ""))
        texts = ("infinite" if value is None else f"{value * scale:.5g}{unit}" for value in values)
        return [(name if unit else key).replace("_", " ").capitalize(), " and ".join(texts)]

    found = summary.get("geometry", {})
    rows = [row(key, value) for key, value in found.items() if key not in ("type", *GEARS)]
    rows += [row(key, *(found[gear][key] for gear in GEARS)) for key in found.get("pinion", ())]
    return Table("Geometry", ("Quantity", "Of the pair, or of the pinion and the wheel"), rows)


def teeth(cases: dict[str, Summary]) -> Table:
    rows = [
        _teeth_row(name, case)
        for name, case in cases.items()
        if "bending" in case or "transmission_error_range_m" in case.get("mesh", {})
    ]
    return _filled("Teeth", rows)


def _teeth_row(name: str, case: Summary) -> dict[str, str]:
    mesh, bending = case.get("mesh", {}), case.get("bending", {})
    stresses = {gear: bending.get(gear, {}).get("max_stress_Pa") for gear in GEARS}
    return {
        "Case": name,
        "Hertz": _shown(mesh.get("max_pressure_Pa"), 1e-9, "GPa"),
        "Transmission error": _shown(mesh.get("transmission_error_range_m"), 1e6, "µm p-p"),
        "Stiffness": _shown(mesh.get("stiffness_mean_Pa"), 1e-9, "N/(mm µm)"),
        **{f"Root, {gear}": _shown(stress, 1e-6, "MPa") for gear, stress in stresses.items()},
    }


def lubrication(cases: dict[str, Summary]) -> Table:
    rows = []
    for name, case in cases.items():
        sections = [case, *case.get("sections", {}).values()] if "ehl" in case else []
        for ehl in (section["ehl"] for section in sections):
            where = f"{ehl['face_m'] * 1e3:.2f} mm" if ehl["face_m"] or sections[1:] else ""
            rows.append({"Case": name, "From mid-face": where} | _ehl_row(ehl))
    return _filled("Lubrication", rows)


def _ehl_row(ehl: Summary) -> dict[str, str]:
    film = f"{ehl['min_film_m'] * 1e6:.3f} µm"
    return {
        "Hertz at the pitch point": f"{ehl['hertz_pressure_Pa'] / 1e9:.2f} GPa",
        "Peak pressure": f"{ehl['max_pressure_Pa'] / 1e9:.2f} GPa",
        "Least film": "dry" if ehl["dry"] else "none" if ehl["contact_step_fraction"] else film,
        "Steps in contact": f"{ehl['contact_step_fraction']:.1%}",
        "Friction": f"{ehl['friction_coefficient']:.3f}",
        "Loss": _shown(ehl["power_loss_W"], 1, "W"),
    }


def criteria(case: Summary) -> Table:
    def worst(point: Summary) -> str:
        where = f"{point['position_m'] * 1e3:.2f} mm and {point['depth_m'] * 1e6:.0f} µm deep"
        return f"{significant(point['max'])}, at {where}"

    names = CRITERIA | {"fatemi_socie": "Fatemi-Socie, in one cycle"}
    gears = case.get("fatigue", {})
    rows = [
        {"Criterion": names[name]} | {g.capitalize(): worst(gears[g][name]) for g in gears}
        for name in gears.get("pinion", ())
    ]
    return _filled("Each criterion's greatest value", rows)


def load_cases(summary: Summary, most: int) -> Table:
    """Each one's load, and its share of each mode's damage. Of too many, those that do most."""
    cases, modes = summary["cases"], shortest_lives(summary.get("campaign", {}))

    def shares(name: str) -> list[float]:
        return [cases[name]["damage_share"][life.mode][life.gear] for life in modes]

    def row(name: str) -> dict[str, str]:
        case = cases[name]
        stresses = [gear["max_stress_Pa"] for gear in case.get("bending", {}).values()]
        return {
            "Case": name,
            "Torque": f"{case['torque_Nm']:,.5g} N·m" if "torque_Nm" in case else "",
            "Speed": f"{case['speed_rad_s'] * RPM:,.5g} rpm",
            "Cycles": significant(case["cycles"]),
            "Hertz": _shown(case.get("mesh", {}).get("max_pressure_Pa"), 1e-9, "GPa"),
            "Root stress": _shown(max(stresses, default=None), 1e-6, "MPa"),
            "Film ratio, least": _shown(case.get("pitting", {}).get("min_film_ratio"), 1, ""),
            **{
                f"Share of {life.gear} {MODES[life.mode]}": f"{share:.1%}"
                for life, share in zip(modes, shares(name), strict=True)
            },
        }

    if len(cases) <= most:
        return _filled("Load cases", [row(name) for name in cases])
    names = sorted(cases, key=lambda name: -sum(shares(name)))[:most]
    title = f"The {most:,} most damaging of {len(cases):,} load cases"
    return _filled(title, [row(name) for name in names])
