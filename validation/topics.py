"""Each topic yields one table: its headings, then its rows."""

from validation import bevel_rig, inputs, lives, lubrication, solvers, stresses, teeth

QUICK = {
    "contacts": lubrication.contacts,
    "cycle": lubrication.nasa_cycle,
    "stress": stresses.hertz_pass,
    "gears": teeth.gears,
    "pitting": lives.pitting,
    "spectrum": lives.spectrum,
    "wear": lives.wear,
    "bevel": bevel_rig.comparison,
    "tests": bevel_rig.tests,
}
"""Seconds each. The tests hold the manual to these."""

SLOW = {
    "jumps": lubrication.design_unit_cycle,
    "solvers": solvers.smooth,
    "slices": teeth.resolution,
    "causes": bevel_rig.causes,
    "bounds": bevel_rig.bounds,
    "alignment": inputs.alignment,
}

WITH_SHARED = {
    "wavy": lubrication.wavy_cycle,
    "rough-solvers": solvers.rough,
    "grid": solvers.grid,
    "traces": inputs.traces,
    "history": inputs.history,
}
