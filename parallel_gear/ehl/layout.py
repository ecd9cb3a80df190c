"""The grid and the time step of one load case, chosen before anything is solved."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from parallel_gear.arrays import Floats, Integers
from parallel_gear.contact import hertz
from parallel_gear.contact.path import ContactPath
from parallel_gear.ehl.settings import EhlSettings
from parallel_gear.errors import InputError
from parallel_gear.life.film import central_film
from parallel_gear.materials.oil import Oil
from parallel_gear.surface.profile import Surface

DEFAULT_DOMAIN = (-3.5, 1.5)
LEAST_LOAD = 0.02
"""Of the case's largest. An unloaded contact has no finite film, so lighter loads are raised."""
FLOODED_GAP = 60.0
"""Gap at the inlet over the central film, beyond which the boundary costs under 2% of the film."""
THINNEST_FILM = 5e-9
"""A few layers of molecules, which no longer flow as a liquid does."""
LEAST_FILM_RATIO = 0.02
"""Central film over composite Rq, below which the oil is taken to carry nothing."""


@dataclass(frozen=True)
class LineContact:
    """All that defines an EHL problem."""

    path: ContactPath
    oil: Oil
    modulus: float
    pinion: Surface
    wheel: Surface
    settings: EhlSettings

    @property
    def line_load(self) -> Floats:
        return np.maximum(self.path.line_load, LEAST_LOAD * self.path.line_load.max())

    @property
    def half_width(self) -> Floats:
        return hertz.half_width(self.line_load, self.path.radius, self.modulus)

    @property
    def estimated_film(self) -> Floats:
        """Central film between smooth flanks, by formula, along the path."""
        path, oil = self.path, self.oil
        viscosities = oil.viscosity, oil.pressure_viscosity
        return central_film(
            self.line_load, path.radius, path.entrainment_speed, *viscosities, self.modulus
        )

    @property
    def reach(self) -> Floats:
        """Half the width that carries the load: Hertz's, or the film's between rigid flanks."""
        return np.maximum(self.half_width, np.sqrt(2 * self.path.radius * self.estimated_film))

    @property
    def roughness(self) -> float:
        """Composite Rq."""
        return math.hypot(self.pinion.rq, self.wheel.rq)


@dataclass(frozen=True)
class Layout:
    """Step k is at time k × interval, from first contact at step 0 to the last at steps − 1."""

    contact: LineContact
    half_width: float
    """Hertz's, for the largest load at the pitch point's curvature."""
    hertz_pressure: float
    spacing: float
    nodes: int
    centre: int
    steps: int
    interval: float
    dry: bool

    @property
    def x(self) -> Floats:
        return (np.arange(self.nodes, dtype=np.float64) - self.centre) * self.spacing

    def along(self, values: Floats, steps: ArrayLike) -> Floats:
        """A quantity of the path at the given steps. Before step 0 it stands still."""
        return np.interp(np.multiply(steps, self.interval), self.contact.path.time, values)

    def direction(self, gear: str) -> float:
        """Metal at a position on a flank is at x = direction × (the contact's position − that).

        It is 1 on the driving gear, whose contact runs from root to tip.
        """
        position = getattr(self.contact.path, gear).position
        return 1.0 if position[-1] > position[0] else -1.0

    def position(self, gear: str, steps: ArrayLike) -> Floats:
        """Where the contact is on a flank. Before step 0 the flank moves at its first speed."""
        flank = getattr(self.contact.path, gear)
        early = np.minimum(steps, 0) * self.interval * flank.speed[0]
        return self.along(flank.position, steps) + self.direction(gear) * early

    def node_positions(self, gear: str, step: int) -> Floats:
        """Where on a flank each node is."""
        return self.position(gear, step) - self.direction(gear) * self.x

    def load_jumps(self) -> Integers:
        """The first step after each jump in the load."""
        time = self.contact.path.time
        return np.ceil(time[1:][np.diff(time) == 0] / self.interval).astype(np.int64)

    def transits_per_step(self, steps: ArrayLike) -> Floats:
        """A transit is the time that the oil takes to cross the loaded zone."""
        contact = self.contact
        return self.along(contact.path.entrainment_speed / contact.reach, steps) * self.interval / 2


def lay_out(contact: LineContact) -> Layout:
    path, settings = contact.path, contact.settings
    reference = path.line_load.max(), path.pitch_radius_of_curvature, contact.modulus
    half_width = float(hertz.half_width(*reference))
    spacing = half_width / settings.nodes_per_half_width
    dry = settings.lubrication == "dry" or (settings.lubrication == "auto" and _no_film(contact))
    inlet, outlet = _domain(contact, half_width, dry)
    centre = round(-inlet * settings.nodes_per_half_width)
    nodes = centre + round(outlet * settings.nodes_per_half_width) + 1
    fastest = max(path.pinion.speed.max(), path.wheel.speed.max())
    intervals = max(round(path.time[-1] * fastest / (settings.courant * spacing)), 1)
    pressure, interval = float(hertz.peak_pressure(*reference)), float(path.time[-1] / intervals)
    return Layout(
        contact, half_width, pressure, spacing, nodes, centre, intervals + 1, interval, dry
    )


def _no_film(contact: LineContact) -> bool:
    return contact.estimated_film.max() < max(THINNEST_FILM, LEAST_FILM_RATIO * contact.roughness)


def clearing(contact: LineContact, gap: Floats | float) -> Floats:
    """An x beyond which Hertz's deformed gap is wider than `gap`.

    That gap is (a²/2R) (X √(X² − 1) − arcosh X), with X = x/a.
    """
    half_width = contact.half_width
    ratio = np.geomspace(1, 1e4, 400)
    shape = ratio * np.sqrt(ratio**2 - 1) - np.arccosh(ratio)
    return half_width * np.interp(2 * contact.path.radius * gap / half_width**2, shape, ratio)


def needed_domain(contact: LineContact, dry: bool) -> tuple[float, float]:
    film = 0.0 if dry else contact.estimated_film
    tallest_asperities = 4 * contact.roughness
    inlet = clearing(contact, FLOODED_GAP * film + tallest_asperities)
    outlet = clearing(contact, film + tallest_asperities)
    return -float(inlet.max()), 1.05 * float(outlet.max())


def _domain(contact: LineContact, half_width: float, dry: bool) -> tuple[float, float]:
    if contact.settings.domain is None:
        inlet, outlet = (end / half_width for end in needed_domain(contact, dry))
        inlet, outlet = math.floor(2 * inlet) / 2, math.ceil(4 * outlet) / 4
        return min(inlet, DEFAULT_DOMAIN[0]), max(outlet, DEFAULT_DOMAIN[1])
    inlet, outlet = contact.settings.domain
    widest = float(contact.half_width.max()) / half_width
    if min(-inlet, outlet) < 1.05 * widest:
        raise InputError(
            f"ehl.domain: the contact reaches {widest:.2f} half-widths from its centre, which "
            f"leaves no room in [{inlet:g}, {outlet:g}]. Widen the domain, or leave the key out."
        )
    return inlet, outlet
