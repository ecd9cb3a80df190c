"""What is reported of a meshing cycle's EHL."""

import math
from typing import Any

import numpy as np

from parallel_gear.arrays import Floats, Integers
from parallel_gear.campaign.findings import Findings
from parallel_gear.campaign.plan import ehl_stride
from parallel_gear.campaign.stored_cycle import Joined, StoredCycle
from parallel_gear.ehl.layout import Layout
from parallel_gear.ehl.offsets import Offsets
from parallel_gear.ehl.record import FIELDS
from parallel_gear.ehl.windows import Window
from parallel_gear.life.wear import flow_pressure
from parallel_gear.materials.steel import Steel
from parallel_gear.store.checkpoints import Rows
from parallel_gear.study import GEARS, LoadCase, Study
from parallel_gear.surface.running_in import SHAKEDOWN

_FIELD_UNITS = dict(zip(FIELDS, ("Pa", "m", "Pa", "Pa", "1"), strict=True))
_SERIES_UNITS = {
    "carried_load": "N/m",
    "central_film": "m",
    "min_film": "m",
    "max_pressure": "Pa",
    "contact_nodes": "1",
    "iterations": "1",
    "halvings": "1",
}


def ehl_summary(
    study: Study, case: LoadCase, layout: Layout, cycle: StoredCycle, joined: Joined, windows: int
) -> dict[str, Any]:
    series, load = cycle.series, layout.along(layout.contact.line_load, np.arange(layout.steps))
    energy = (
        np.trapezoid(series["dissipation"], dx=layout.interval) * layout.contact.path.face_width
    )
    return {
        "steps": layout.steps,
        "nodes": layout.nodes,
        "windows": windows,
        "seam_error": joined.seam_error,
        "repaired_steps": joined.repaired_steps,
        "halved_steps": np.count_nonzero(series["halvings"]),
        "iterations_per_step": series["iterations"].mean(),
        "max_load_error": np.abs(series["carried_load"] / load - 1).max(),
        "hertz_half_width_m": layout.half_width,
        "hertz_pressure_Pa": layout.hertz_pressure,
        "min_film_m": series["min_film"].min(),
        "max_pressure_Pa": series["max_pressure"].max(),
        "contact_step_fraction": np.mean(series["contact_nodes"] > 0),
        "dry": layout.dry,
        "friction_coefficient": np.abs(series["friction_force"]).sum() / load.sum(),
        "power_loss_W": energy * study.pair.pinion.teeth * case.speed / (2 * math.pi),
    }


def yield_warnings(study: Study, peak: float) -> list[str]:
    """Where the elastic pressure is more than the steel can carry."""
    if study.running_in is not None:
        limit, source = study.running_in.pressure_limit, "the running-in limit"
        remedy, allowed = f"They were run in under '{study.running_in.case}'.", SHAKEDOWN * limit
    elif limits := [found for steel in study.steels if (found := _hardness(steel))]:
        limit, source = min(limits)
        remedy, allowed = "Set running_in to flatten them first.", limit
    else:
        return []
    if peak <= allowed:
        return []
    return [
        f"The pressure reaches {peak / 1e9:.2f} GPa, above {source}, {limit / 1e9:.2f} GPa. Real "
        f"asperities would yield, so the surface damage is overstated. {remedy}"
    ]


def _hardness(steel: Steel) -> tuple[float, str] | None:
    if steel.hardness is not None:
        return flow_pressure(steel), "the hardness"
    if steel.ultimate_strength is not None:
        return 3 * steel.ultimate_strength, "a hardness of three times the ultimate strength"
    return None


def add_series(
    findings: Findings, group: str, layout: Layout, cycle: StoredCycle, windows: tuple[Window, ...]
) -> None:
    """Every computed step's conditions and outcome, under GROUP/cycle."""
    path, steps, series = layout.contact.path, np.arange(layout.steps), cycle.series
    load = layout.along(layout.contact.line_load, steps)
    columns = {
        "s": (layout.along(path.s, steps), "m"),
        "time": (steps * layout.interval, "s"),
        "line_load": (load, "N/m"),
        "friction_coefficient": (series["friction_force"] / load, "1"),
        "power_loss": (series["dissipation"] * path.face_width, "W"),
        **{name: (series[name], units) for name, units in _SERIES_UNITS.items()},
    }
    for gear in GEARS:
        flank = getattr(path, gear)
        columns[f"radius_{gear}"] = layout.along(flank.radius, steps), "m"
        columns[f"speed_{gear}"] = layout.along(flank.speed, steps), "m/s"
        columns[f"position_{gear}"] = layout.position(gear, steps), "m"
    for name, (values, units) in columns.items():
        findings.add(f"{group}/cycle/{name}", values, units)
    findings.add(f"{group}/window_s", layout.along(path.s, [w.first for w in windows]), "m")


def add_fields(
    findings: Findings, group: str, study: Study, layout: Layout, cycle: StoredCycle
) -> None:
    """The step of the highest pressure goes under GROUP/peak, since a stride would miss it."""
    pinion, wheel = (steel.compliance for steel in study.steels)
    offsets = Offsets(layout, pinion / (pinion + wheel))
    peak = np.array([cycle.series["max_pressure"].argmax()])
    _add_steps(findings, f"{group}/peak", layout, cycle, offsets, peak)
    if study.output.keep == "fields":
        steps = np.arange(0, layout.steps, ehl_stride(study, layout.steps))
        _add_steps(findings, group, layout, cycle, offsets, steps)


def _add_steps(
    findings: Findings,
    group: str,
    layout: Layout,
    cycle: StoredCycle,
    offsets: Offsets,
    steps: Integers,
) -> None:
    findings.add(f"{group}/step", steps, "1")
    findings.add(f"{group}/s", layout.along(layout.contact.path.s, steps), "m")
    findings.add(f"{group}/x", layout.x, "m")
    shape = len(steps), layout.nodes
    for name, units in _FIELD_UNITS.items():
        kind = np.dtype(np.int8 if name == "regime" else np.float32)
        findings.add(f"{group}/{name}", Rows(shape, kind, cycle.runs(name, steps)), units)
    rows = (offsets.of_pinion(run, cycle.read("film", run)) for run in cycle.batches(steps))
    findings.add(f"{group}/offset_pinion", Rows(shape, np.dtype(np.float32), rows), "m")


def mean_central_film(layout: Layout, cycle: StoredCycle, s: Floats) -> Floats:
    """The film at x = 0, averaged over a transit so that single asperities do not show."""
    if layout.dry:
        return np.zeros_like(s)
    steps = np.arange(layout.steps)
    middle = np.interp(s, layout.along(layout.contact.path.s, steps), steps)
    reach = 0.5 / layout.transits_per_step(middle)
    first, last = np.maximum(middle - reach, 0), np.minimum(middle + reach + 1, layout.steps)
    running = np.arange(layout.steps + 1), np.cumsum(np.append(0, cycle.series["central_film"]))
    return (np.interp(last, *running) - np.interp(first, *running)) / (last - first)
