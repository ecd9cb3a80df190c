"""What fails first, where, when and under which load, in words."""

import math
from typing import Any, NamedTuple

from parallel_gear.report.formats import count, hours
from parallel_gear.store.lives import MODES, Life, as_life, first_life, lives
from parallel_gear.store.stored import Stored

Summary = dict[str, Any]

MOST_TELLING = 3
_MEANINGS = {
    "flank": "a crack starts in the flank",
    "pitting": "one such gear in ten has pitted",
    "root": "a crack starts in the fillet, by Miner's sum",
    "wear": "the pointing error reaches its limit",
}


class Answer(NamedTuple):
    headline: str
    facts: dict[str, str]
    alarming: bool = False
    """Whether a calibrated life ends within the duty."""


def answer(summary: Summary) -> Answer:
    """Of one pair of gears."""
    if (campaign := summary.get("campaign")) is None:
        return Answer("No life is given, because not every load case finished.", {})
    cases, crack = summary["cases"], first_crack(campaign)
    if (first := first_life(campaign)) is not None:
        shortest = min(first.seconds, as_life(campaign.get("system_l10_s")))
        facts = _facts(cases, campaign, first)
        return Answer(first_failure(first), facts, shortest < campaign["duration_s"])
    if crack is not None:
        headline = f"The {crack.gear}'s flank is the first to crack, on an uncalibrated life."
        return Answer(headline, _facts(cases, campaign, crack))
    if "wear" in campaign and "life_s" not in campaign["wear"]:
        depth = count(campaign["wear"]["max_depth_m"] * 1e6)
        return Answer(f"The duty wears {depth} µm off the flanks.", {})
    if assessed := list(dict.fromkeys(MODES[life.mode] for life in lives(campaign))):
        return Answer(f"No failure is expected by {' or '.join(assessed)}.", {})
    return Answer("The analyses of this job give no life.", {})


def first_failure(life: Life) -> str:
    cycles = life.facts.get("life_cycles")
    revolutions = f", or {count(cycles)} revolutions" if cycles else ""
    return (
        f"The {life.gear} fails first, by {MODES[life.mode]}: {hours(life.seconds)}{revolutions}."
    )


def first_crack(campaign: Summary) -> Life | None:
    return next((life for life in shortest_lives(campaign) if life.mode == "flank"), None)


def _facts(cases: dict[str, Summary], campaign: Summary, life: Life) -> dict[str, str]:
    used = campaign["duration_s"] / life.seconds
    part = f"{count(used)} times" if used > 1 else f"{count(100 * used)}% of"
    facts = {
        "Mode": f"{MODES[life.mode]}: {_MEANINGS[life.mode]}",
        "Gear": life.gear,
        "Place": place(life, loads_both_flanks(cases)),
        "Life": f"{hours(life.seconds)}, or {count(life.repeats)} duty cycles",
        "Duty": f"{hours(campaign['duration_s'])}, or {part} that life",
        "Load case": f"{largest_share(cases, life)} of the damage",
    }
    return {name: text for name, text in facts.items() if text}


def loads_both_flanks(cases: dict[str, Summary]) -> bool:
    return any(case.get("flank") == "coast" for case in cases.values())


def place(life: Life, both_flanks: bool) -> str:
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
    elif life.mode == "wear":
        ends = [end for end in ("start", "end") if facts[f"{end}_depth_m"] == facts["max_depth_m"]]
        parts.append(f"{f'at the {ends[0]} of' if ends else 'within'} the path of contact")
    elif "position_m" in facts:
        parts.append(f"fillet, {facts['position_m'] * 1e3:.2f} mm from mid-gap")
    if "depth_m" in facts:
        parts.append(f"{facts['depth_m'] * 1e6:.0f} µm deep")
    if facts.get("face_m"):
        parts.append(f"{facts['face_m'] * 1e3:.1f} mm from mid-face")
    return ", ".join(parts)


def shares(cases: dict[str, Summary], life: Life) -> dict[str, float]:
    """Each case's part of the damage that ends a life."""
    return {name: case["damage_share"][life.mode][life.gear] for name, case in cases.items()}


def most_damaging(cases: dict[str, Summary], life: Life) -> str:
    of_cases = shares(cases, life)
    return max(of_cases, key=lambda name: of_cases[name])


def largest_share(cases: dict[str, Summary], life: Life) -> str:
    found = shares(cases, life) | {"(torque reversals)": life.facts.get("reversal_share", 0.0)}
    name = max(found, key=lambda name: found[name])
    return f"{name}, {found[name]:.0%}" if found[name] else ""


def shortest_lives(campaign: Summary) -> list[Life]:
    """Each mode's, where it is finite: the governing one first, and flank cracks last."""
    finite = [life for life in lives(campaign) if math.isfinite(life.seconds)]
    shortest: dict[str, Life] = {}
    for life in sorted(finite, key=lambda life: (life.mode == "flank", life.seconds)):
        shortest.setdefault(life.mode, life)
    return list(shortest.values())


def telling_cases(stored: Stored) -> list[str]:
    """Those that do most of each mode's damage, the governing one first; or else the heaviest."""
    cases = stored.summary.get("cases", {})
    modes = shortest_lives(stored.summary.get("campaign", {}))
    names = [most_damaging(cases, life) for life in modes]
    if cases and not names:
        names.append(max(cases, key=lambda name: abs(cases[name].get("torque_Nm", 0))))
    return list(dict.fromkeys(names))[:MOST_TELLING]


def weakest_study(summary: Summary) -> str:
    """Of a sweep or a train: that with the shortest life, or else the first."""

    def life(name: str) -> tuple[bool, float]:
        found = shortest_lives(summary["comparison"][name].get("campaign", {}))
        return (found[0].mode == "flank", found[0].seconds) if found else (True, math.inf)

    return min(summary["comparison"], key=life)


def comparison_notes(summary: Summary) -> list[str]:
    trains = {"": summary["train"]} if "train" in summary else summary.get("trains", {})
    notes = []
    if not summary["complete"] and "comparison" in summary:
        notes.append("A study with a failed load case has no life, and may be the weakest of all.")
    for variant, train in trains.items():
        opening = f"In '{variant}', the" if variant else "The"
        if weakest := train.get("weakest"):
            notes.append(
                f"{opening} weakest is the {weakest['gear']} of '{weakest['mesh']}', by "
                f"{MODES[weakest['mode']]}. Its life is {hours(weakest['life_s'])}."
            )
        if "system_l10_s" in train:
            notes.append(f"{opening} whole train's pitting L10 is {hours(train['system_l10_s'])}.")
    return notes
