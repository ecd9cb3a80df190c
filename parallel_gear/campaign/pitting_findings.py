"""What is reported of a load case's pitting life."""

from typing import Any

from parallel_gear.arrays import Floats
from parallel_gear.campaign.findings import Findings, damage_name
from parallel_gear.contact.pattern import ContactPattern
from parallel_gear.life.pitting import Pitting, assess_pitting, contact_warnings
from parallel_gear.life.weibull import gear_life, system_life
from parallel_gear.study import GEARS, LoadCase, Study

_PATTERN_UNITS = {
    "s": "m",
    "face": "m",
    "line_load": "N/m",
    "pressure": "Pa",
    "half_width": "m",
    "radius": "m",
}
_PITTING_UNITS = {
    "friction": "1",
    "flash_temperature": "K",
    "film": "m",
    "film_ratio": "1",
    "lubrication_factor": "1",
}


def _lives(study: Study, case: LoadCase, pitting: Pitting) -> dict[str, Any]:
    exponent, lives, seconds = study.pitting.weibull_exponent, {}, []
    for gear in GEARS:
        rates = getattr(pitting, f"{gear}_rate")
        lives[f"{gear}_l10_cycles"] = life = gear_life(rates, study.pair.gear(gear).teeth, exponent)
        seconds.append(life * case.duration / (case.cycles * study.turns(gear)))
    return lives | {"system_l10_s": system_life(seconds, exponent)}


def add_pitting(
    findings: Findings,
    study: Study,
    case: LoadCase,
    pattern: ContactPattern,
    ehl_film: Floats | None,
) -> None:
    assert study.oil is not None
    steels, surfaces = study.steels, study.surfaces
    pitting = assess_pitting(pattern, steels, surfaces, study.oil, study.pitting)
    findings.warnings += contact_warnings(pattern, pitting, study.oil)
    loaded = pattern.line_load > 0
    summary = findings.summary["pitting"] = _lives(study, case, pitting) | {
        "max_pressure_Pa": pattern.pressure.max(),
        "min_film_m": pitting.film[loaded].min(),
        "min_film_ratio": pitting.film_ratio[loaded].min(),
        "max_flash_temperature_K": pitting.flash_temperature.max(),
    }
    if ehl_film is not None:
        with_ehl = assess_pitting(pattern, steels, surfaces, study.oil, study.pitting, ehl_film)
        summary["with_ehl_film"] = _lives(study, case, with_ehl)
        findings.add("pitting/ehl_film", with_ehl.film, "m")

    for record, units_of in ((pattern, _PATTERN_UNITS), (pitting, _PITTING_UNITS)):
        for name, units in units_of.items():
            findings.add(f"pitting/{name}", getattr(record, name), units)
    for gear in GEARS:
        points, rates = getattr(pattern, gear), getattr(pitting, f"{gear}_rate")
        for name, units in {"position": "m", "area": "m^2", "speed": "m/s"}.items():
            findings.add(f"pitting/{gear}/{name}", getattr(points, name), units)
        findings.add(f"pitting/{gear}/critical_depth", getattr(pitting, f"{gear}_depth"), "m")
        findings.add(f"pitting/{gear}/damage_per_cycle", rates, "1")
        cycles = case.cycles * study.turns(gear)
        findings.damage[damage_name("pitting", gear, case.flank)] = cycles * rates
