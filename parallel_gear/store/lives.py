"""The lives in a campaign's summary, before or after it has been through JSON."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

MODES = {"flank": "flank crack", "pitting": "pitting L10", "root": "root crack", "wear": "wear"}
"""What each mode of failure is called in a table."""


class Life(NamedTuple):
    mode: str
    gear: str
    """Or `pair`, for wear."""
    seconds: float
    repeats: float
    facts: dict[str, Any]
    """Its entry in the campaign's summary."""


def lives(campaign: dict[str, Any]) -> Iterator[Life]:
    modes = {mode: campaign.get(mode, {}) for mode in ("flank", "pitting", "root")}
    if "life_s" in campaign.get("wear", {}):
        modes["wear"] = {"pair": campaign["wear"]}
    for mode, gears in modes.items():
        yield from (life_of(mode, gear, facts) for gear, facts in gears.items())


def life_of(mode: str, gear: str, facts: dict[str, Any]) -> Life:
    name = "l10" if mode == "pitting" else "life"
    seconds, repeats = (as_life(facts[f"{name}_{unit}"]) for unit in ("s", "repeats"))
    return Life(mode, gear, seconds, repeats, facts)


def predicted_lives(campaign: dict[str, Any]) -> list[Life]:
    """Without flank cracks, whose lives rank designs but are no hours to set beside the others."""
    return [life for life in lives(campaign) if life.mode != "flank"]


def first_life(campaign: dict[str, Any]) -> Life | None:
    """The shortest of the predicted lives, if any is finite."""
    first = min(predicted_lives(campaign), key=lambda life: life.seconds, default=None)
    return None if first is None or math.isinf(first.seconds) else first


def as_life(written: float | None) -> float:
    return math.inf if written is None else written
