"""What the campaign's sums have in common: lives, shares, and the failure that comes first."""

import math
from typing import Any

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.campaign.findings import damage_name
from parallel_gear.store.lives import first_life
from parallel_gear.study import FLANKS, Study

Damage = dict[str, Floats]
"""By `damage_name`."""
Shares = dict[tuple[str, str], Damage]
"""By mode and part: the weights under which a case's damage adds up to its share."""


def by_flank(total: Damage, mode: str, gear: str) -> dict[str, Floats]:
    """Of the flanks that any case loads."""
    names = {flank: damage_name(mode, gear, flank) for flank in FLANKS}
    return {flank: total[name] for flank, name in names.items() if name in total}


def life_entries(study: Study, campaigns: float, name: str = "life") -> dict[str, float]:
    """A life of so many whole campaigns, in time and in repeats of the duty cycle."""
    seconds, repeats = campaigns * study.duration, campaigns * study.duty.repeats
    return {f"{name}_s": seconds, f"{name}_repeats": repeats}


def campaigns_until(damage: float) -> float:
    return 1 / float(damage) if damage > 0 else math.inf


def at_worst_point(values: Floats, whole: float) -> Floats:
    """Weights that take a case's part of `whole` where `values` is greatest; 0 if there is none."""
    weights = np.zeros_like(values)
    weights.flat[values.argmax()] = 1 / whole if whole > np.finfo(float).tiny else 0.0
    return weights


def first_failure(campaign: dict[str, Any]) -> dict[str, Any] | None:
    """None if no life is finite."""
    if (first := first_life(campaign)) is None:
        return None
    life = {"life_s": first.seconds, "life_repeats": first.repeats}
    return {"gear": first.gear, "mode": first.mode, **life}
