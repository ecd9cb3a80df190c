"""Every figure by name: what it needs, what it shows, and how it is drawn."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from parallel_gear.contact.path import GEARS
from parallel_gear.errors import InputError
from parallel_gear.report.answer import telling_cases
from parallel_gear.report.case import Case
from parallel_gear.report.figures import (
    comparison,
    contact,
    criteria,
    cycle,
    fillets,
    sn_curve,
    spectrum,
    stresses,
    timeline,
    timestep,
    traces,
    wear,
    weibull,
)
from parallel_gear.report.formats import CRITERIA
from parallel_gear.report.steps import metres
from parallel_gear.store.stored import Stored, read_tasks


class Entry(NamedTuple):
    draw: Callable[..., Figure]
    needs: str | Callable[[Any], object]
    """A dataset or a group, or a test of the results."""
    title: str
    caption: str

    def suits(self, source: Stored | Case) -> bool:
        return self.needs in source if isinstance(self.needs, str) else bool(self.needs(source))


_ON_THE_FLANK = (
    "The ring is the worst point, and a triangle, on spur and helical gears, the pitch line."
)

OF_A_RUN = {
    "comparison": Entry(
        comparison.comparison,
        comparison.compared,
        "Where they differ",
        "Each study's extremes and lives.",
    ),
    "spectrum": Entry(
        spectrum.spectrum,
        lambda stored: "campaign" in stored.summary and len(stored.summary["cases"]) > 1,
        "Load spectrum",
        "Torque and speed are the pinion's. A mode's shares are of its weaker gear.",
    ),
    "weibull": Entry(
        weibull.weibull,
        "campaign/reliability",
        "Pitting life",
        "Lundberg and Palmgren's life of the pair, under the whole duty.",
    ),
    "pitting_risk": Entry(
        contact.pitting_risk,
        "campaign/pitting_grid",
        "Where a pit is likely",
        "The hazard of each unit of area, under the whole duty.",
    ),
    "flank_damage": Entry(
        criteria.flank_damage,
        "campaign/flank_damage",
        "Flank damage",
        f"Miner's sum of Fatemi and Socie's damage. Red marks 1, a crack. {_ON_THE_FLANK}",
    ),
    "sn_curve": Entry(
        sn_curve.sn_curve,
        "campaign/sn_curve",
        "S-N curve",
        "Each case's worst fillet stress, as a fully reversed amplitude, against the cycles that "
        "reach it. Torque reversals add damage that is not drawn.",
    ),
    "root_damage": Entry(
        fillets.root_damage,
        "campaign/root_damage",
        "Fillet damage",
        "Miner's sum over the whole duty. Red marks 1, a crack.",
    ),
    "wear": Entry(
        wear.wear,
        "campaign/wear",
        "Wear and pointing error",
        "Depths are of the worse flank at the end of the duty. The error is that of both flanks.",
    ),
    "traces": Entry(
        traces.traces,
        "surfaces",
        "Roughness",
        "After filtering, and positive out of the metal.",
    ),
    "timeline": Entry(
        timeline.timeline,
        read_tasks,
        "The ranks' work",
        "Work reused from a checkpoint has no bar.",
    ),
}


def _criterion(name: str) -> Entry:
    limit = "a crack" if name == "fatemi_socie" else "the fatigue limit"
    return Entry(
        functools.partial(criteria.criterion, name=name),
        f"fatigue/pinion/{name}",
        CRITERIA[name],
        f"Red marks 1, {limit}. {_ON_THE_FLANK}",
    )


OF_A_CASE = {
    "cycle": Entry(
        cycle.cycle,
        "ehl/cycle",
        "The meshing cycle",
        "One pair of teeth. s is 0 at the pitch point.",
    ),
    "timestep": Entry(
        timestep.timestep,
        "ehl/peak",
        "Step by step",
        "Oil enters from the left. The flanks are loaded, and drawn about their common tangent. "
        "In a dry contact the film is the gap, and cavitated means open.",
    ),
    "stress_field": Entry(
        stresses.stress_field,
        "ehl/peak",
        "Stress under the contact",
        "Without residual stress. τmax is the greatest shear in the plane.",
    ),
    "stress_history": Entry(
        stresses.stress_history,
        stresses.history_groups,
        "Stress history",
        "At each gear's worst point and at those that the job names, without residual stress.",
    ),
    **{name: _criterion(name) for name in CRITERIA},
    "contact_maps": Entry(
        contact.contact_maps,
        "pitting",
        "The contact over the flank",
        "By formula, as the pitting life takes it. Unloaded parts are blank.",
    ),
    "transmission_error": Entry(
        cycle.transmission_error, "mesh", "Transmission error", "Static, along the line of action."
    ),
    "haigh": Entry(
        fillets.haigh,
        "bending",
        "Haigh diagram",
        "Every point of both fillets. One above Goodman's line is above the S-N curve's knee.",
    ),
    "fillet_maps": Entry(
        fillets.fillet_maps,
        "bending",
        "Stress over the fillets",
        "The equivalent stress is Goodman's fully reversed amplitude. Red marks a life used up.",
    ),
    "fillet_history": Entry(
        fillets.fillet_history,
        fillets.has_history,
        "A fillet's stress history",
        "The largest and the least principal stress, at each gear's worst point.",
    ),
}


def run_figures(stored: Stored) -> list[str]:
    return [name for name, entry in OF_A_RUN.items() if entry.suits(stored)]


def case_figures(stored: Stored, case: str) -> list[str]:
    source = Case(stored, case)
    return [name for name, entry in OF_A_CASE.items() if entry.suits(source)]


def all_figures(stored: Stored, case: str | None = None) -> list[str]:
    """The run's, and those of a case: by default the one that governs."""
    cases = telling_cases(stored)[:1] if case is None else [case]
    return run_figures(stored) + [name for each in cases for name in case_figures(stored, each)]


def draw(
    stored: Stored, name: str, case: str | None = None, section: int | None = None, **options: Any
) -> Figure:
    if name not in (names := all_figures(stored, case)):
        raise InputError(f"These results have no figure '{name}'; choose from: {', '.join(names)}")
    entry = (OF_A_RUN | OF_A_CASE)[name]
    source = stored if name in OF_A_RUN else Case(stored, case or telling_cases(stored)[0], section)
    if unknown := options.keys() - inspect.signature(entry.draw).parameters.keys():
        raise InputError(f"The figure '{name}' takes no {unknown.pop()}; leave it out.")
    if "s" in options:
        options["s"] = metres(options["s"])
    if options.get("gear", GEARS[0]) not in GEARS:
        raise InputError(f"The gear is pinion or wheel, not {options['gear']!r}.")
    return entry.draw(source, **options)
