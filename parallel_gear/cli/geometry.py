"""The gears, as `check` prints them."""

import math
from typing import Any

from parallel_gear.campaign.mesh import geometry_summary
from parallel_gear.cli.printing import print_table
from parallel_gear.study import GEARS, Study

_DIAMETERS = {
    "base_radius_m": "Base Ø",
    "root_radius_m": "Root Ø",
    "tip_radius_m": "Tip Ø",
    "mean_pitch_radius_m": "Mean pitch Ø",
}


def print_geometry(study: Study) -> None:
    """Whatever the summary knows of this kind of gears."""
    geometry = geometry_summary(study)
    rows = [_gear_row(name, geometry[name], study.member(name).surface.rq) for name in GEARS]
    print_table("Geometry", list(rows[0]), (list(row.values()) for row in rows))
    if "center_distance_m" in geometry:
        print(
            f"Centre distance {geometry['center_distance_m'] * 1e3:.3f} mm; working angle "
            f"{math.degrees(geometry['working_pressure_angle_rad']):.3f}°;"
        )
    if "mean_cone_distance_m" in geometry:
        cutter = geometry["cutter_radius_m"]
        print(
            f"Mean cone distance {geometry['mean_cone_distance_m'] * 1e3:.3f} mm; mean normal "
            f"module {geometry['mean_normal_module_m'] * 1e3:.3f} mm; "
            + ("straight teeth;" if math.isinf(cutter) else f"cutter radius {cutter * 1e3:.2f} mm;")
        )
    if "contact_ratio" in geometry:
        overlap = geometry["overlap_ratio"]
        print(
            f"contact ratio {geometry['contact_ratio']:.4f}; "
            + (f"overlap ratio {overlap:.4f}; " if overlap else "")
            + f"path of contact {geometry['path_start_m'] * 1e3:.3f} to "
            f"{geometry['path_end_m'] * 1e3:.3f} mm."
        )


def _gear_row(name: str, gear: dict[str, Any], rq: float) -> dict[str, str]:
    row = {"Gear": name, "Teeth": str(gear["teeth"])}
    if "profile_shift" in gear:
        row["Shift"] = f"{gear['profile_shift'] + 0.0:.4f}"
    if "pitch_angle_rad" in gear:
        row["Pitch angle"] = f"{math.degrees(gear['pitch_angle_rad']):.3f}°"
    row |= {text: f"{2e3 * gear[key]:.3f} mm" for key, text in _DIAMETERS.items() if key in gear}
    return row | {"Rq": f"{rq * 1e6:.3f} µm" if rq else "smooth"}
