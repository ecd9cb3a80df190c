"""Each case's contact pattern and fillet stresses, as the tables that a job can start from."""

from pathlib import Path

from parallel_gear.campaign.mesh import Mesh, load_mesh
from parallel_gear.parallel.world import World
from parallel_gear.store.atomic import drafted
from parallel_gear.study import GEARS, Study


def attach_tables(study: Study, folder: Path, world: World) -> None:
    """Every rank takes part."""
    cases = study.cases
    world.map(lambda index: _write_tables(load_mesh(study, cases[index]), folder), len(cases))


def _write_tables(mesh: Mesh, folder: Path) -> None:
    from parallel_gear.readers.fillet import write_fillet  # Most runs need no reader here.
    from parallel_gear.readers.pattern import write_pattern

    own = folder / mesh.case.name
    own.mkdir(parents=True, exist_ok=True)
    with drafted(own / "pattern.tsv") as draft:
        write_pattern(draft, mesh.pattern)
    for gear in GEARS if "bending" in mesh.study.analyses else ():
        with drafted(own / f"{gear}_fillet.tsv") as draft:
            write_fillet(draft, mesh.fillet_stress(gear))
