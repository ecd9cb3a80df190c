"""What must be read beside the answer, lest it be trusted too far."""

import math
from collections.abc import Iterator
from typing import Any

from parallel_gear.report.answer import first_crack, most_damaging, shortest_lives
from parallel_gear.report.formats import CRITERIA, hours, significant
from parallel_gear.store.lives import as_life

Summary = dict[str, Any]

CALIBRATION = (
    "Flank lives are to crack initiation. Until the strain-life constants are calibrated against "
    "tests, they rank designs and do not predict hours, or the first failure."
)
_MODES = {"flank": "flank cracks", "pitting": "pitting", "root": "root cracks", "wear": "wear"}
_STEEP = 0.7, 2.0
"""The least film ratios at which Skurka's factor changes fast over the flank."""


def caveats(summary: Summary) -> list[str]:
    """Of one pair of gears."""
    if (campaign := summary.get("campaign")) is None:
        return []
    notes = [*_of_pitting(summary["cases"], campaign), *_of_fatigue(summary["cases"], campaign)]
    if summary.get("geometry", {}).get("type") == "spiral_bevel":
        notes.append("Places on the face are positive towards the heel.")
    if "wear" in campaign and "life_s" not in campaign["wear"]:
        notes.append("Wear has a depth, but no life until the job gives a wear.pointing_limit.")
    if missing := [name for mode, name in _MODES.items() if mode not in campaign]:
        notes.append(f"Not assessed: {'; '.join(missing)}.")
    return notes


def _of_pitting(cases: dict[str, Summary], campaign: Summary) -> Iterator[str]:
    life = next((life for life in shortest_lives(campaign) if life.mode == "pitting"), None)
    if life is None:
        return
    yield (
        f"Either gear may pit, so the pair's pitting L10 is {hours(campaign['system_l10_s'])}. "
        "The model has no fatigue limit, and its published constant is from one test rig: hold "
        "this life against that of gears whose service you know."
    )
    name = most_damaging(cases, life)
    found = cases[name]["pitting"]
    if _STEEP[0] < (ratio := as_life(found["min_film_ratio"])) < _STEEP[1]:
        yield (
            f"The least film ratio of '{name}' is {ratio:.2f}. Skurka's factor rises nearly "
            "tenfold from 1 to 2, so with it the L10 hangs on the roughness, its cutoff and the "
            "oil's temperature."
        )
    by_formula = as_life(found["system_l10_s"])
    by_ehl = as_life(found.get("with_ehl_film", found)["system_l10_s"])
    if not math.isclose(by_formula, by_ehl, rel_tol=0.1):
        yield (
            f"Under '{name}' alone the pair's L10 is {hours(by_formula)} with the formula's film, "
            f"and {hours(by_ehl)} with the EHL's."
        )


def _of_fatigue(cases: dict[str, Summary], campaign: Summary) -> Iterator[str]:
    if (crack := first_crack(campaign)) is not None:
        yield f"The {crack.gear}'s flank cracks after {hours(crack.seconds)}. {CALIBRATION}"
    if parameters := list(_parameters(cases)):
        greatest, criterion, gear, case = max(parameters)
        yield (
            f"The greatest fatigue parameter is {significant(greatest)}, where 1 is the fatigue "
            f"limit: {CRITERIA[criterion]}, on the {gear}, in '{case}'."
        )


def _parameters(cases: dict[str, Summary]) -> Iterator[tuple[float, str, str, str]]:
    """The maxima of the criteria that give no life, each with its name, gear and case."""
    for name, case in cases.items():
        for section in (case, *case.get("sections", {}).values()):
            for gear, found in section.get("fatigue", {}).items():
                kept = (each for each in found if each != "fatemi_socie")
                yield from ((found[each]["max"], each, gear, name) for each in kept)
