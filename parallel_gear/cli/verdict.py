"""The closing tables: where and when each gear is expected to fail."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from parallel_gear.cli.observed import print_observed
from parallel_gear.cli.printing import print_table, print_warnings
from parallel_gear.report.formats import clock, count, hours, significant
from parallel_gear.store.lives import MODES, Life, lives
from parallel_gear.study import GEARS

MOST_CASES = 12
ZONES = {"surface": "surface (micropitting)", "subsurface": "subsurface (pitting, case crushing)"}

Summary = dict[str, Any]


def print_verdict(summary: Summary, output: Path) -> None:
    if running_in := summary.get("running_in"):
        _print_running_in(running_in)
    if len(summary["cases"]) <= MOST_CASES:
        _print_cases(summary["cases"])
    if campaign := summary.get("campaign"):
        _print_wear(campaign)
        _print_zones(summary["cases"], campaign)
        _print_failures(summary["cases"], campaign)
        print_observed(campaign)
    print_close(summary, output)


def print_close(summary: Summary, output: Path) -> None:
    print()
    print_warnings(summary["warnings"])
    print(f"Results are in {output}, after {clock(summary['timing_s']['total'])}.", flush=True)


def _print_running_in(found: Summary) -> None:
    peaks = ", ".join(f"{peak / 1e9:.2f}" for peak in found["max_pressure_Pa"])
    title = (
        f"Running-in to {found['pressure_limit_Pa'] / 1e9:.2f} GPa; the passes peak at {peaks} GPa"
    )
    keys = "rq_before_m", "rq_after_m", "max_loss_m"
    rows = ([g, *(f"{found[g][key] * 1e6:.4f} µm" for key in keys)] for g in GEARS if g in found)
    print_table(title, ("Gear", "Rq before", "Rq after", "Most height lost"), rows)


def _print_cases(cases: dict[str, Summary]) -> None:
    teeth = [
        _teeth_row(name, case)
        for name, case in cases.items()
        if "bending" in case or "transmission_error_range_m" in case["mesh"]
    ]
    if teeth:
        headings = [heading for heading in teeth[0] if any(row[heading] for row in teeth)]
        print_table("Teeth", headings, ([row[each] for each in headings] for row in teeth))
    solved = []
    for name, case in cases.items():
        sections = [case, *case.get("sections", {}).values()] if "ehl" in case else []
        for ehl in (section["ehl"] for section in sections):
            where = f" at {ehl['face_m'] * 1e3:.2f} mm" if ehl["face_m"] or sections[1:] else ""
            solved.append(_ehl_row(name + where, ehl))
    if solved:
        films = "Least film", "Steps in contact", "Friction", "Loss"
        print_table("Lubrication", ("Case", "Hertz", "Peak pressure", *films), solved)


def _teeth_row(name: str, case: Summary) -> dict[str, str]:
    mesh, bending = case.get("mesh", {}), case.get("bending", {})

    def shown(value: float | None, scale: float, unit: str) -> str:
        return "" if value is None else f"{significant(value * scale)} {unit}"

    stresses = {gear: bending.get(gear, {}).get("max_stress_Pa") for gear in GEARS}
    return {
        "Case": name,
        "Hertz": shown(mesh.get("max_pressure_Pa"), 1e-9, "GPa"),
        "Transmission error": shown(mesh.get("transmission_error_range_m"), 1e6, "µm p-p"),
        "Stiffness": shown(mesh.get("stiffness_mean_Pa"), 1e-9, "N/(mm µm)"),
        **{f"Root, {gear}": shown(stress, 1e-6, "MPa") for gear, stress in stresses.items()},
    }


def _ehl_row(name: str, ehl: dict[str, Any]) -> list[str]:
    return [
        name,
        f"{ehl['hertz_pressure_Pa'] / 1e9:.2f} GPa",
        f"{ehl['max_pressure_Pa'] / 1e9:.2f} GPa",
        "dry" if ehl["dry"] else f"{ehl['min_film_m'] * 1e6:.3f} µm",
        f"{ehl['contact_step_fraction']:.1%}",
        f"{ehl['friction_coefficient']:.3f}",
        f"{significant(ehl['power_loss_W'])} W",
    ]


def _print_wear(campaign: Summary) -> None:
    if wear := campaign.get("wear"):
        rows = (
            [
                label,
                f"{significant(wear[f'{where}_depth_m'] * 1e6)} µm",
                f"{significant(math.degrees(wear[f'{where}_pointing_error_rad']))}°",
            ]
            for where, label in {"start": "start", "end": "end", "max": "deepest"}.items()
        )
        print_table("Wear of both gears", ("Path of contact", "Depth", "Pointing error"), rows)


def _print_zones(cases: dict[str, Summary], campaign: Summary) -> None:
    if not (gears := campaign.get("flank")):
        return
    rows = [
        [gear, label, *_zone_cells(gear, found[zone], _loads_both_flanks(cases))]
        for gear, found in gears.items()
        for zone, label in ZONES.items()
        if zone in found
    ]
    depth, level = (gears[GEARS[0]][key] for key in ("surface_depth_m", "damage_level"))
    headings = "Gear", "Zone", "Where", "Life", "Life used", f"Flank with over {level:g} used"
    print_table(f"Flank cracks, down to {depth * 1e6:g} µm deep and below that", headings, rows)


def _zone_cells(gear: str, facts: Summary, both_flanks: bool) -> list[str]:
    seconds, repeats = (
        math.inf if facts[key] is None else facts[key] for key in ("life_s", "life_repeats")
    )
    where = _place(Life("flank", gear, seconds, repeats, facts), both_flanks)
    return [where, hours(seconds), significant(facts["max"]), f"{facts['damaged_fraction']:.1%}"]


def _loads_both_flanks(cases: dict[str, Summary]) -> bool:
    return any(case.get("flank") == "coast" for case in cases.values())


def _print_failures(cases: dict[str, Summary], campaign: Summary) -> None:
    rows = list(_failure_rows(cases, campaign))
    if not rows:
        return
    headings = "Gear", "Mode", "Where", "Life", "Duty cycles", "Life used", "Mostly from"
    print_table(f"Expected failures, for a duty of {hours(campaign['duration_s'])}", headings, rows)
    if first := campaign.get("first_failure"):
        cycles = campaign[first["mode"]].get(first["gear"], {}).get("life_cycles")
        print(
            f"The {first['gear']} fails first, by {MODES[first['mode']]}: {hours(first['life_s'])}"
            + (f", or {count(cycles)} revolutions." if cycles else ".")
        )
    if "flank" in campaign:
        print_calibration_note()


def print_calibration_note() -> None:
    print("Flank lives are to crack initiation. Until the strain-life constants are calibrated")
    print("against tests, they rank designs and do not predict hours, or the first failure.")


def _failure_rows(cases: dict[str, Summary], campaign: Summary) -> Iterator[list[str]]:
    def figures(seconds: float, repeats: float) -> list[str]:
        return [hours(seconds), count(repeats), significant(campaign["duration_s"] / seconds)]

    for life in sorted(lives(campaign), key=lambda life: (*GEARS, "pair").index(life.gear)):
        where = _place(life, _loads_both_flanks(cases))
        cause = _largest_share(cases, life)
        yield [life.gear, MODES[life.mode], where, *figures(life.seconds, life.repeats), cause]
    if "system_l10_s" in campaign:
        l10 = campaign["system_l10_s"], campaign["system_l10_repeats"]
        yield ["pair", MODES["pitting"], "", *figures(*l10), ""]


def _place(life: Life, both_flanks: bool) -> str:
    """By diameter, which can be measured on the gear, and by the zone of the flank."""
    if math.isinf(life.seconds):
        return ""
    facts, parts = life.facts, []
    if both_flanks and "flank" in facts:
        parts.append(f"{facts['flank']} side")
    if "diameter_m" in facts:
        offset = facts["above_pitch_line_m"]
        side = "above" if offset > 0 else "below"
        zone = f"{abs(offset) * 1e3:.2f} mm {side}" if abs(offset) >= 5e-6 else "on"
        parts.append(f"Ø {facts['diameter_m'] * 1e3:.2f} mm, {zone} the pitch line")
    elif "below_tip_m" in facts:
        parts.append(f"{facts['below_tip_m'] * 1e3:.2f} mm below the tip")
    elif life.mode == "pitting":
        parts.append(f"position {facts['position_m'] * 1e3:.2f} mm")
    elif "position_m" in facts:
        parts.append(f"fillet, {facts['position_m'] * 1e3:.2f} mm from mid-gap")
    if "depth_m" in facts:
        parts.append(f"{facts['depth_m'] * 1e6:.0f} µm deep")
    if facts.get("face_m"):
        parts.append(f"{facts['face_m'] * 1e3:.1f} mm from mid-face")
    return ", ".join(parts)


def _largest_share(cases: dict[str, Summary], life: Life) -> str:
    shares = {name: case["damage_share"][life.mode][life.gear] for name, case in cases.items()}
    shares["(torque reversals)"] = life.facts.get("reversal_share", 0.0)
    name = max(shares, key=lambda name: shares[name])
    return f"{name}, {shares[name]:.0%}" if shares[name] else ""
