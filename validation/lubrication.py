"""The default EHL solver against closed forms, papers and other solvers."""

import math

import numpy as np

from parallel_gear.ehl.solver import Solver
from parallel_gear.job import load_study
from parallel_gear.materials.oil import Oil
from tests.helpers import discs, first_layout, solve_cycle, wavy
from validation.runs import JOBS, SHARED, SMOOTH_FLANKS
from validation.table import HEADINGS, Table, change, compared

DENSE, INDEPENDENT = "Dense Newton", "Prototype"
STEADY = {
    "0.25": ((1e5, 0.05, 221e9), 0.05, 0.75, ("0.5322", "0.6472", "254.0")),
    "1.0": ((2.8e5, 0.01, 227e9), 0.02, 5.0, ("0.4514", "0.5155", "992.6")),
    "1.9": ((1e6, 0.01, 227e9), 0.02, 2.0, ("0.2017", "0.2246", "1,897.7")),
}
"""By pressure in GPa: load, radius and modulus; viscosity; speed; the other solver's results."""
DESIGN_UNIT = (
    "gears={module: 4.776 mm, pressure_angle: 21.121 deg, face_width: 40 mm, load_sharing: thirds,"
    " pinion: {teeth: 33, tip_radius: 83.305 mm}, wheel: {teeth: 34, tip_radius: 85.695 mm}}",
    "lubricant={viscosity: 15.5 mPa s, pressure_viscosity: 15.5 1/GPa}",
    "load_cases=[{name: test, torque: 1760 N m, speed: 3000 rpm, cycles: 1e7}]",
)


def contacts() -> Table:
    yield HEADINGS
    yield from _closed_forms()
    yield from _steady()
    yield from _amplitude_reduction()


def _closed_forms() -> Table:
    oil = Oil(0.05, 1e-15, eyring_stress=None, viscosity_law="barus", compressible=False)
    rigid = discs(2e3, 0.01, 227e9, oil, (5, 5), nodes_per_half_width=2, domain=(-600, 20))
    film = Solver(rigid, 0).settle(0).min_film[0]
    yield compared("Rigid and isoviscous: h w/(η ū R)", "Martin", "4.895", film * 2e3 / 2.5e-3)

    contact = 5e5, 0.01, 227e9, Oil(0.01, 1e-8), (1, 1)
    smooth = discs(*contact, lubrication="dry")
    peak = Solver(smooth, 0).settle(0).max_pressure[0]
    yield compared("Dry and smooth: peak pressure, MPa", "Hertz", "1,344.0", peak / 1e6)

    waved = discs(*contact, surface=wavy(0.02e-6, 20e-6), lubrication="dry")
    rise = np.ptp(solve_cycle(waved).pressure[0, np.abs(waved.x) < 10e-6]) / 2
    yield compared("Dry and wavy: pressure amplitude, MPa", "Westergaard", "356.6", rise / 1e6)


def _steady() -> Table:
    for name, (contact, viscosity, speed, (least, central, pressure)) in STEADY.items():
        oil = Oil(viscosity, 0.68 * (math.log(viscosity) + 9.67) / 1.96e8, eyring_stress=None)
        layout = discs(*contact, oil, (speed, speed), domain=(-4, 1.4))
        record, label = Solver(layout, 0).settle(0), f"Steady at {name} GPa"
        middle = record.pressure[0, layout.centre]
        yield compared(f"{label}: least film, µm", DENSE, least, record.min_film[0] * 1e6)
        yield compared(f"{label}: central film, µm", DENSE, central, record.central_film[0] * 1e6)
        yield compared(f"{label}: central pressure, MPa", DENSE, pressure, middle / 1e6)


def _amplitude_reduction() -> Table:
    speed = 0.9475
    contact = 1.549e6, 0.014, 226e9, Oil(0.04, 22e-9, eyring_stress=None), (speed, speed)
    smooth = discs(*contact)
    amplitude = 0.1 * Solver(smooth, 0).settle(0).central_film[0]
    for ratio, expected in {2: "0.073", 1: "0.183", 0.5: "0.394", 0.25: "0.660"}.items():
        length = ratio * smooth.half_width
        layout = discs(*contact, duration=length / speed, surface=wavy(amplitude, length))
        left = np.ptp(solve_cycle(layout).central_film) / 2 / amplitude
        yield compared(f"Amplitude left of a wave {ratio} a long", "Venner", expected, left)


def nasa_cycle() -> Table:
    layout = first_layout(load_study(JOBS / "nasa_spur.yaml", SMOOTH_FLANKS))
    film = solve_cycle(layout).min_film.min() * 1e6
    yield HEADINGS
    yield compared("End of the path, mm", "Khaustov", "7.677", layout.contact.path.s[-1] * 1e3)
    yield compared("Half-width, mm", "Khaustov", "0.264", layout.half_width * 1e3)
    yield compared("Least film, µm", "Khaustov", "0.23", film)
    yield compared("Least film under our load, µm", INDEPENDENT, "0.243", film)


def design_unit_cycle() -> Table:
    """A jump in the load sends a wave through the film. Two transits later it has gone."""
    layout = first_layout(load_study(JOBS / "nasa_spur.yaml", DESIGN_UNIT))
    record = solve_cycle(layout)
    transits = np.cumsum(layout.transits_per_step(np.arange(layout.steps)))
    since_jump = transits[:, None] - transits[layout.load_jumps()]
    calm = ~np.any((since_jump >= 0) & (since_jump < 2), axis=1)
    film, pressure = record.min_film * 1e6, record.max_pressure / 1e6
    yield HEADINGS
    yield compared("Least film, µm", "Khaustov", "0.48", film.min())
    yield compared("Least film clear of the jumps, µm", "Khaustov", "0.48", film[calm].min())
    yield compared(
        "Peak pressure, MPa",
        "Ours, clear of the jumps",
        f"{pressure[calm].max():,.0f}",
        pressure.max(),
    )


def wavy_cycle() -> Table:
    layout = first_layout(load_study(SHARED / "jobs/nasa_wavy.yaml"))
    record, s = solve_cycle(layout), layout.along(layout.contact.path.s, np.arange(layout.steps))
    reference = SHARED / "reference/nasa_wavy_expected.csv"
    x, *columns = np.loadtxt(reference, delimiter=",", skiprows=1).T
    inside = np.abs(x * 1e-3) < layout.half_width
    yield "s, mm", "Least film: prototype, µm", "Ours", "Difference", "Pressure, rms difference"
    for place, pressure, film in zip((-3, 0, 3), columns[::2], columns[1::2], strict=True):
        step = np.abs(s - place * 1e-3).argmin()
        error = np.interp(x * 1e-3, layout.x, record.pressure[step]) - pressure * 1e6
        rms, ours = np.sqrt(np.mean(error[inside] ** 2)), record.min_film[step] * 1e6
        yield (
            str(place).replace("-", "−"),
            f"{film.min():.4f}",
            f"{ours:.4f}",
            change(ours, film.min()),
            f"{rms / layout.hertz_pressure:.1%}",
        )
