"""Shear on the flanks, and the record of a solved step.

With τm the shear at the middle of the film, the traction along +x is −τm − (h/2) ∂p/∂x on the
pinion and τm − (h/2) ∂p/∂x on the wheel. τm = τ0 asinh(u_s/V) in oil, and μ p sign(u_s) in contact.
"""

import numpy as np

from parallel_gear.arrays import Floats, Singles
from parallel_gear.compiled.elementary import asinh, exp, hyperbolic_ratios
from parallel_gear.compiled.jit import inline, routine
from parallel_gear.compiled.lanes import (
    DOUBLES,
    Lanes,
    fill,
    largest,
    load,
    smallest,
    store,
    total,
    where,
)
from parallel_gear.ehl.arrays import CONTACT, CONTACT_FILM, MARGIN, Conditions, State
from parallel_gear.ehl.newton import Contact
from parallel_gear.ehl.record import Record
from parallel_gear.ehl.reynolds import face_flow


@inline
def _film_shear(contact: Contact, slip: float, state: State, i: int) -> tuple[Lanes, Lanes]:
    """τm and (h/2) ∂p/∂x. Where the oil has cavitated, only the part that is there shears."""
    oil, fluxes = contact.oil, contact.fluxes
    film = max(load(state.film, i), CONTACT_FILM)
    rise = load(state.pressure, i + 1) - load(state.pressure, i - 1)
    rolling = film * rise * (0.25 / contact.grid.spacing)
    sinhc, _ = hyperbolic_ratios(rolling * (1 / oil.eyring_stress))
    v = (oil.eyring_stress / oil.viscosity) * film * sinhc * exp(load(fluxes.log_fluidity, i))
    filled = max(1 - load(state.void, i) / film, 0.0)
    return filled * oil.eyring_stress * asinh(slip / v), rolling


@inline
def _flow_loss(contact: Contact, slip: float, state: State, i: int) -> Lanes:
    """−q Δp at each face. The work of (h/2) ∂p/∂x would also count what asperities store."""
    rise = load(state.pressure, i + 1) - load(state.pressure, i)
    flow = face_flow(contact.oil, slip, 1 / contact.grid.spacing, state, contact.fluxes, i)[0]
    return -rise * flow.flux


@inline
def _copy_nodes(values: Floats, row: np.ndarray) -> None:
    nodes = values[MARGIN:]
    for node in range(len(row)):
        row[node] = nodes[node]


@inline
def _edge(pressure: Singles, threshold: float, node: int, direction: int) -> int:
    while pressure[node] < threshold:
        node += direction
    return node


@routine
def record_step(contact: Contact, now: Conditions, state: State, record: Record, row: int) -> None:
    grid, fluxes = contact.grid, contact.fluxes
    friction = contact.oil.dry_friction * np.sign(now.sliding_speed)
    carried = peak = touches = sliding_sum = flow_loss = fill(0.0)
    thinnest = fill(np.inf)
    for i in range(MARGIN, MARGIN + grid.nodes, DOUBLES):
        pressure, free = load(state.pressure, i), load(grid.free, i)
        touching = load(state.regime, i) == CONTACT
        shear = rolling = fill(0.0)
        if not contact.dry:
            shear, rolling = _film_shear(contact, now.sliding_speed, state, i)
            flow_loss += _flow_loss(contact, now.sliding_speed, state, i)
        shear, rolling = free * where(touching, friction * pressure, shear), free * rolling
        store(fluxes.traction_pinion, i, -shear - rolling)
        store(fluxes.traction_wheel, i, shear - rolling)
        carried += pressure
        sliding_sum += shear
        touches += where(touching, 1.0, 0.0)
        peak = max(peak, pressure)
        thinnest = min(thinnest, where(free > 0, load(state.film, i), np.inf))

    _copy_nodes(state.pressure, record.pressure[row])
    _copy_nodes(state.film, record.film[row])
    _copy_nodes(fluxes.traction_pinion, record.traction_pinion[row])
    _copy_nodes(fluxes.traction_wheel, record.traction_wheel[row])
    _copy_nodes(state.regime, record.regime[row])
    record.carried_load[row] = grid.spacing * total(carried)
    record.central_film[row] = state.film[MARGIN + grid.centre]
    record.min_film[row] = smallest(thinnest)
    record.max_pressure[row] = largest(peak)
    first = _edge(record.pressure[row], 0.01 * largest(peak), 0, 1)
    last = _edge(record.pressure[row], 0.01 * largest(peak), grid.nodes - 1, -1)
    record.loaded_from[row] = (first - grid.centre) * grid.spacing
    record.loaded_to[row] = (last - grid.centre) * grid.spacing
    record.contact_nodes[row] = total(touches)
    record.friction_force[row] = grid.spacing * total(sliding_sum)
    record.dissipation[row] = now.sliding_speed * record.friction_force[row] + total(flow_loss)
