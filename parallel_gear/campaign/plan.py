"""What is settled before any task starts: grids, windows, blocks, and the names of their work."""

import dataclasses
import math
import socket
from dataclasses import dataclass

import numpy as np

from parallel_gear.campaign import costs
from parallel_gear.campaign.limits import Needs, check_memory
from parallel_gear.campaign.mesh import load_mesh
from parallel_gear.ehl.adequacy import layout_warnings
from parallel_gear.ehl.layout import Layout, LineContact
from parallel_gear.ehl.windows import Window, cut_windows, most_useful_windows
from parallel_gear.errors import InputError
from parallel_gear.materials.case import layers_to_core
from parallel_gear.parallel.world import World
from parallel_gear.sources import source_digest
from parallel_gear.store.checkpoints import Checkpoint, Checkpoints, fingerprint
from parallel_gear.stress.material_grid import MaterialGrid, layer_depths, material_grid
from parallel_gear.study import GEARS, Duty, LoadCase, Study
from parallel_gear.surface.running_in import RunningInSettings

STORED_STEPS = 500
SMALL_CHECKPOINTS = 2e9
"""Bytes of EHL steps that are kept unasked, for a changed job to reuse."""
OPEN_CASES_PER_RANK = 2
_BLOCK_WIDTH = 5.0
"""In half-widths. Narrower blocks would each transform much of their neighbours' loads."""
_LEAST_BLOCK_SECONDS = 0.2


@dataclass(frozen=True)
class Outline:
    """The size of one meshing cycle's EHL."""

    key: str
    nodes: int
    steps: int
    half_width: float
    seconds: float
    disk: float


@dataclass(frozen=True)
class Block:
    gear: str
    columns: range
    seconds: float


@dataclass(frozen=True)
class CyclePlan:
    outline: Outline
    windows: tuple[Window, ...]
    fatigue_key: str
    blocks: tuple[Block, ...]

    def window_seconds(self, index: int) -> float:
        window = self.windows[index]
        return self.outline.seconds * (window.end - window.lead) / self.outline.steps


@dataclass(frozen=True)
class CasePlan:
    key: str
    cycles: tuple[CyclePlan, ...]
    warnings: tuple[str, ...]

    @property
    def work_keys(self) -> list[str]:
        """Of the checkpoints that lead to the case's own."""
        return [key for cycle in self.cycles for key in (cycle.outline.key, cycle.fatigue_key)]


@dataclass(frozen=True)
class Plan:
    study: Study
    grids: dict[str, MaterialGrid]
    cases: tuple[CasePlan, ...]
    needs: Needs
    keeps_checkpoints: bool
    running_in: Checkpoint | None = None
    """What was found in running the study's flanks in."""


@dataclass(frozen=True)
class Slot:
    """One load case among all that share a pool of ranks."""

    name: str
    plan: Plan
    number: int
    checkpoints: Checkpoints

    @property
    def case(self) -> CasePlan:
        return self.plan.cases[self.number]

    @property
    def result(self) -> Checkpoint:
        return self.checkpoints.get(self.case.key, "case")


def ehl_stride(study: Study, steps: int) -> int:
    return study.output.ehl_stride or math.ceil(steps / STORED_STEPS)


def make_plan(study: Study, world: World, ranks: float, checkpoints: Checkpoints | None) -> Plan:
    """Every rank of `world` takes part. The plan is for `ranks`, and resumes `checkpoints`."""
    count = len(study.cases)
    if study.running_in is not None:
        _check_running_in(study, study.running_in)
    outlines = world.map(lambda index: _outlines(study, study.cases[index]), count)
    cycles = [outline for case in outlines for outline in case]
    grids = _grids(study, cycles)
    keeps = study.output.keep_checkpoints
    if keeps is None:
        keeps = sum(cycle.disk for cycle in cycles) <= SMALL_CHECKPOINTS
    held = len(cycles) if keeps else math.ceil(OPEN_CASES_PER_RANK * ranks)
    needs = _needs(study, cycles, grids, held)
    hosts = world.on_all(socket.gethostname)
    world.on_all(lambda: check_memory(needs, hosts.count(socket.gethostname())))

    fair_share = sum(cycle.seconds for cycle in cycles) / ranks
    common = dataclasses.replace(study, cases=(), duty=Duty(), resolved_job="", warnings=())
    common_key = fingerprint(source_digest(), common, grids)

    def plan_case(index: int) -> CasePlan:
        case, plans, warnings = study.cases[index], [], []
        layouts = load_mesh(study, case).layouts if outlines[index] else ()
        for layout, outline in zip(layouts, outlines[index], strict=True):
            count = _window_count(layout, outline, fair_share, checkpoints)
            steels = study.pinion.steel, study.wheel.steel
            key = fingerprint(outline.key, count, grids, steels, study.fatigue)
            windows = cut_windows(layout, count, costs.LATE_START / costs.seconds_per_step(layout))
            plans.append(CyclePlan(outline, windows, key, _blocks(layout, grids)))
            warnings += layout_warnings(layout)
        return CasePlan(fingerprint(common_key, case), tuple(plans), tuple(dict.fromkeys(warnings)))

    return Plan(study, grids, tuple(world.map(plan_case, count)), needs, keeps)


def _check_running_in(study: Study, settings: RunningInSettings) -> None:
    """Flattening asperities cannot relieve the pressure that smooth flanks would have."""
    case = next(case for case in study.cases if case.name == settings.case)
    hertz = load_mesh(study, case).pattern.pressure.max()
    if hertz >= settings.pressure_limit:
        raise InputError(
            f"running_in: the Hertz pressure of '{case.name}', {hertz / 1e9:.2f} GPa, is above the "
            f"limit of {settings.pressure_limit / 1e9:.2f} GPa, so the whole flank would yield. "
            "Check the load and the hardness."
        )


def _outlines(study: Study, case: LoadCase) -> list[Outline]:
    if "ehl" not in study.analyses:
        return []
    try:
        layouts = load_mesh(study, case).layouts
    except InputError as error:
        raise InputError(f"Load case '{case.name}': {error}") from error
    return [
        Outline(
            fingerprint(source_digest(), case.name, section, _however_cut(layout.contact)),
            layout.nodes,
            layout.steps,
            layout.half_width,
            costs.seconds_per_step(layout) * layout.steps,
            costs.cycle_bytes(layout),
        )
        for section, layout in enumerate(layouts)
    ]


def _however_cut(contact: LineContact) -> LineContact:
    """A piece's own name says how many windows it is one of."""
    return dataclasses.replace(
        contact, settings=dataclasses.replace(contact.settings, windows=None)
    )


def _grids(study: Study, cycles: list[Outline]) -> dict[str, MaterialGrid]:
    """One for each gear and the whole job: that of the widest contact, which does most damage."""
    wanted = "fatigue" in study.analyses
    if not (wanted and cycles):
        return {}
    half_width = max(cycle.half_width for cycle in cycles)
    spacing, grids = half_width / study.ehl.nodes_per_half_width, {}
    for gear in GEARS:
        depths, hardness = study.fatigue.depths, study.member(gear).steel.hardness_profile
        if isinstance(depths, int) and hardness is not None:
            graded = layer_depths(half_width, depths)
            depths = (*graded, *layers_to_core(graded[-1], hardness))
        grids[gear] = material_grid(
            study.shaped_pair.active_flank(gear), half_width, spacing, depths
        )
    return grids


def _needs(study: Study, cycles: list[Outline], grids: dict[str, MaterialGrid], held: int) -> Needs:
    """`held` cycles lie on disk whole. What is kept of each lies there twice."""
    points = sum(grid.columns * len(grid.depths) for grid in grids.values())
    sizes = [(cycle.nodes, cycle.steps) for cycle in cycles] or [(0, 0)]
    memory = max(costs.rank_memory(*size, points) for size in sizes)
    disk = sum(sorted((cycle.disk + 48 * points for cycle in cycles), reverse=True)[:held])
    for cycle in cycles:
        maps = 48 * points + 150 * cycle.steps if study.output.keep != "summary" else 0
        steps = cycle.steps / ehl_stride(study, cycle.steps) if study.output.keep == "fields" else 0
        fields = costs.STORED_BYTES_PER_NODE * cycle.nodes * steps
        disk += 8 * points + 2 * (maps + fields)
    return Needs(memory, disk + 2e5 * len(study.cases))


def _window_count(
    layout: Layout, outline: Outline, fair_share: float, checkpoints: Checkpoints | None
) -> int:
    """As the job says, or as an earlier run began, or enough to keep the idle ranks busy."""
    if layout.contact.settings.windows is not None:
        return layout.contact.settings.windows
    if checkpoints is not None and (begun := checkpoints.get(outline.key, "windows")).is_sound():
        return int(begun.notes()["count"])
    return min(max(math.floor(outline.seconds / fair_share + 0.25), 1), most_useful_windows(layout))


def _blocks(layout: Layout, grids: dict[str, MaterialGrid]) -> tuple[Block, ...]:
    blocks = []
    for gear, grid in grids.items():
        seconds = costs.column_seconds(layout, gear, grid)
        by_width = grid.columns * grid.spacing / (_BLOCK_WIDTH * layout.half_width)
        count = min(math.ceil(by_width), seconds.sum() // _LEAST_BLOCK_SECONDS, grid.columns)
        for columns in np.array_split(np.arange(grid.columns), max(int(count), 1)):
            span = range(int(columns[0]), int(columns[-1]) + 1)
            blocks.append(Block(gear, span, float(seconds[columns].sum())))
    return tuple(blocks)
