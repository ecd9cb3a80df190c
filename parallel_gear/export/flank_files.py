"""A tooth's maps, each as a table and as a surface. A case and the campaign have the same kinds."""

from functools import partial
from pathlib import Path

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.contact.path import GEARS
from parallel_gear.export.cells import Sheet, on_flank, under_flank
from parallel_gear.export.columns import Column, Columns, Files, Writer, read_group
from parallel_gear.export.paraview import write_grid
from parallel_gear.export.shapes import Shape, flank_shape, unrolled
from parallel_gear.export.spreadsheet import write_columns
from parallel_gear.store.stored import Stored


def depth_files(name: str, columns: Columns, shape: Shape, face: float) -> Files:
    """Of maps [column, layer], and their `position` and `depth`. The table has their maxima."""
    position, depth = columns["position"].values, columns["depth"].values
    maps = {key: column for key, column in columns.items() if column.values.ndim == 2}
    table = {"position": columns["position"]}
    for key, (values, units) in maps.items():
        table[key] = Column(values.max(axis=1), units)
        table[f"{key}_depth"] = Column(depth[values.argmax(axis=1)], "m")
    yield f"{name}.csv", partial(write_columns, table)
    yield (
        f"{name}.vtu",
        lambda path: _write_map(under_flank(position, depth, face), shape, maps, path),
    )


def element_files(stored: Stored, group: str, name: str, flank: str) -> Files:
    """Of a group with a value for each pair of touching elements, and a subgroup for each gear."""
    if not (shared := read_group(stored, group)):
        return
    table = dict(shared)
    for gear in GEARS:
        own = read_group(stored, f"{group}/{gear}")
        table |= {f"{gear}_{key}": column for key, column in own.items()}
        if "damage_per_cycle" in own:
            own |= of_unit_area(stored, own, "damage_per_cycle")
        yield f"{gear}_{name}.vtu", surface_map(stored, gear, flank, shared | own)
    yield f"{name}.csv", partial(write_columns, table)


def surface_map(stored: Stored, gear: str, flank: str, columns: Columns) -> Writer:
    shape, width = flank_shape(stored, gear, flank), stored.job["gears"].get("face_width")
    position, face = columns["position"].values, columns["face"].values
    return lambda path: _write_map(on_flank(position, face, width), shape, columns, path)


def of_unit_area(stored: Stored, columns: Columns, name: str) -> Columns:
    """An element's pitting damage grows as its area^(1/ε), so a map of it would show the mesh."""
    size = (columns["area"].values / 1e-6) ** (1 / stored.job["pitting"]["weibull_exponent"])
    damage = np.divide(columns[name].values, size, out=np.zeros(size.shape), where=size > 0)
    return {f"{name}_of_1mm2": Column(damage)}


def fillet_files(stored: Stored, name: str, columns: Columns) -> Files:
    """Of maps [side, point], and their points' `position` and `face`."""
    position, face = columns["position"].values, columns["face"].values
    both = {
        key: Column(np.broadcast_to(values, (2, position.size)).ravel(), units)
        for key, (values, units) in columns.items()
    }
    flanks = Column(np.repeat(["drive", "coast"], position.size))
    yield f"{name}.csv", partial(write_columns, {"flank": flanks} | both)
    width = stored.job["gears"].get("face_width")
    yield f"{name}.vtu", partial(_write_fillets, position, face, width, both)


def _write_fillets(
    position: Floats, face: Floats, width: float | None, columns: Columns, path: Path
) -> None:
    """A gap between two teeth, unrolled: the drive flank's fillet at +x, and the other's at −x."""
    sheet = on_flank(position, face, width)
    drive = unrolled(sheet) - [min(position.min(), 0), 0, 0]
    points = np.concatenate([drive, drive * [-1, 1, 1]])
    cells = np.concatenate([sheet.cells, sheet.cells[:, ::-1] + len(drive)])
    rows = np.concatenate([sheet.rows, sheet.rows + position.size])
    arrays = {key: Column(values[rows], units) for key, (values, units) in columns.items()}
    arrays["face"] = Column(points[:, 2], "m")
    write_grid(points, cells, arrays | {"side": Column(rows // position.size)}, path)


def _write_map(sheet: Sheet, shape: Shape, columns: Columns, path: Path) -> None:
    arrays = {
        key: Column(values.ravel()[sheet.rows], units) for key, (values, units) in columns.items()
    }
    places = {"position": sheet.position, "face": sheet.face}
    if sheet.depth.any():
        places["depth"] = sheet.depth
    arrays |= {key: Column(values, "m") for key, values in places.items()}
    write_grid(shape(sheet), sheet.cells, arrays, path)
