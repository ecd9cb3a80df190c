"""A whole run, on every rank of a world."""

import contextlib
import functools
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from parallel_gear.campaign import publish
from parallel_gear.campaign.attachments import attach_tables
from parallel_gear.campaign.ledger import Ledger
from parallel_gear.campaign.limits import Needs, check_disk
from parallel_gear.campaign.plan import Plan, Slot, make_plan
from parallel_gear.campaign.progress import Observer
from parallel_gear.campaign.running_in import run_in
from parallel_gear.campaign.totals import sum_campaign
from parallel_gear.campaign.worker import Worker
from parallel_gear.compiled.cache import compiled_mark
from parallel_gear.ehl.settings import SolverName
from parallel_gear.errors import ConvergenceError
from parallel_gear.parallel.pool import run_pool
from parallel_gear.parallel.world import World
from parallel_gear.store.atomic import to_json, write_json
from parallel_gear.store.checkpoints import fingerprint
from parallel_gear.store.folder import Folder
from parallel_gear.store.results import write_results
from parallel_gear.store.stored import FORMAT_VERSION
from parallel_gear.study import Study

Summary = dict[str, Any]


class Part(NamedTuple):
    """One of the jobs of an array, numbered from 1."""

    number: int
    of: int


@dataclass(frozen=True)
class Options:
    world: World = field(default_factory=World)
    observer: Observer = field(default_factory=Observer)
    stop: threading.Event = field(default_factory=threading.Event)
    force: bool = False
    began: float = field(default_factory=time.monotonic)
    part: Part | None = None
    """A part computes its share of the cases and writes no results. A whole run merges them."""


def run_study(study: Study, path: Path, **options: Any) -> Summary:
    """Run or resume a study in a folder, with any of `Options`, and return its summary.

    Cases that fail are listed in it, and leave it incomplete.
    """
    how = Options(**options)
    with _computed({"": study}, path, study.resolved_job, how) as (slots, facts):
        if how.part is not None:
            return facts
        return _close(Folder(path), _publish(slots[""], Folder(path), facts, how), facts, how)


def run_studies(
    studies: Mapping[str, Study],
    path: Path,
    resolved_job: str,
    conclude: Callable[[dict[str, Summary]], Summary],
    **options: Any,
) -> Summary:
    """Run several studies in one pool, each into its own folder. `conclude` compares them."""
    how, folder = Options(**options), Folder(path)
    with _computed(studies, path, resolved_job, how) as (slots, facts):
        if how.part is not None:
            return facts
        summaries = {}
        for name, own in slots.items():
            summary = _publish(own, folder.study(name), facts, how)
            summaries[name] = _close(folder.study(name), summary, _own_facts(facts, name), how)
        common = {"format_version": FORMAT_VERSION, "complete": "failures" not in facts}
        return _close(folder, common | how.world.on_root(lambda: conclude(summaries)), facts, how)


def _own_facts(facts: Summary, study: str) -> Summary:
    """A study lists only its own failures, by its cases' own names."""
    own = {
        name.removeprefix(f"{study}/"): message
        for name, message in facts.get("failures", {}).items()
        if name.startswith(f"{study}/")
    }
    common = {key: value for key, value in facts.items() if key != "failures"}
    return common | ({"failures": own} if own else {})


@contextlib.contextmanager
def _computed(
    studies: Mapping[str, Study], path: Path, resolved_job: str, how: Options
) -> Iterator[tuple[dict[str, list[Slot]], Summary]]:
    """Plan, lock and compute. Yields each study's cases, and what the summary says of the run."""
    world, folder = how.world, Folder(path, how.part and how.part.number)
    world.on_root(lambda: folder.check_job(resolved_job, how.force))
    everyone = world.size * (how.part.of if how.part else 1)
    ranks = (world.on_root(lambda: folder.first_ranks(resolved_job)) or everyone) / len(studies)
    stores = {name: (folder.study(name) if name else folder).checkpoints for name in studies}
    plans = {name: make_plan(study, world, ranks, stores[name]) for name, study in studies.items()}
    world.on_root(lambda: _check(list(plans.values()), path))
    try:
        world.on_root(lambda: folder.claim(resolved_job, how.force, everyone))
        slots, began = {}, time.monotonic()
        for name, plan in plans.items():
            if settings := plan.study.running_in:
                solve = functools.partial(_solve_pass, folder, how)
                study, found = run_in(plan.study, settings, stores[name], world, solve)
                plan = replace(make_plan(study, world, ranks, stores[name]), running_in=found)
            names = (f"{name}/{case.name}" if name else case.name for case in plan.study.cases)
            slots[name] = [Slot(each, plan, k, stores[name]) for k, each in enumerate(names)]
        running_in = time.monotonic() - began
        facts = _compute(
            _share([slot for own in slots.values() for slot in own], how.part), folder, how
        )
        if any(study.running_in for study in studies.values()):
            facts["timing_s"]["running_in"] = running_in
        yield slots, facts
    finally:
        folder.release()


def _check(plans: Sequence[Plan], path: Path) -> None:
    needs = [plan.needs for plan in plans]
    check_disk(Needs(max(n.rank_memory for n in needs), sum(n.disk for n in needs)), path)


def _share(slots: list[Slot], part: Part | None) -> list[Slot]:
    """The parts of an array take the cases in turn, longest first."""
    if part is None:
        return slots
    slots.sort(key=lambda slot: -sum(cycle.outline.seconds for cycle in slot.case.cycles))
    return slots[part.number - 1 :: part.of]


def _solve_pass(folder: Folder, how: Options, slot: Slot) -> None:
    how.world.on_root(lambda: how.observer.announce(f"Solving {slot.name}."))
    for message in _compute([slot], folder, how).get("failures", {}).values():
        raise ConvergenceError(f"In {slot.name}: {message}")


def _compute(slots: Sequence[Slot], folder: Folder, how: Options) -> Summary:
    world = how.world
    ledgers: list[Ledger] = []
    done = world.map(lambda index: slots[index].result.is_sound(), len(slots))
    to_do = [index for index, is_done in enumerate(done) if not is_done]
    solvers = {slots[index].plan.study.ehl.solver for index in to_do if slots[index].case.cycles}
    for solver in sorted(solvers):
        world.on_all(functools.partial(_ensure_compiled, solver, how.observer))
    world.on_root(
        lambda: ledgers.append(Ledger(slots, to_do, world.size, folder, how.observer.show))
    )
    run_pool(world, ledgers[0] if ledgers else None, Worker(slots).execute, how.stop)
    return {"ranks": world.size} | world.on_root(lambda: ledgers[0].close())


def _ensure_compiled(solver: SolverName, observer: Observer) -> None:
    if not compiled_mark(solver).exists():
        from parallel_gear.campaign.compilation import compile_once

        compile_once(solver, observer.announce)


def _publish(slots: Sequence[Slot], folder: Folder, facts: Summary, how: Options) -> Summary:
    """Write one study's results.h5. No campaign figure is given unless every case finished."""
    plan, world, failed = slots[0].plan, how.world, facts.get("failures", {})
    finished = [slot for slot in slots if slot.name not in failed]
    cases = {plan.study.cases[slot.number].name: slot.result for slot in finished}
    groups, campaign = {f"cases/{name}": result for name, result in cases.items()}, None
    if len(finished) == len(slots):
        totals = sum_campaign(plan, world, lambda number: slots[number].result)
        groups["campaign"] = campaign = folder.checkpoints.get(fingerprint("campaign"), "sums")
        world.on_root(lambda: totals.save(groups["campaign"]))

    groups["surfaces"] = folder.checkpoints.get(fingerprint("surfaces"), "traces")
    world.on_root(lambda: publish.traces(plan.study).save(groups["surfaces"]))

    summary = world.on_root(lambda: publish.summarise(plan.study, cases, campaign))
    if plan.running_in is not None:
        groups["running_in"] = plan.running_in
        summary["running_in"] = world.on_root(plan.running_in.notes)["summary"]
    attributes = world.on_root(lambda: publish.root_attributes(plan.study, to_json(summary)))
    world.on_root(lambda: folder.path.mkdir(parents=True, exist_ok=True))
    write_results(folder.results, world, attributes, publish.datasets(groups))
    if plan.study.output.tables:
        attach_tables(plan.study, folder.tables, world)

    keys = {slot.case.key for slot in slots}
    if plan.running_in is not None:
        keys.add(plan.running_in.path.parent.name)
    for slot in slots:
        if plan.keeps_checkpoints or slot.name in failed:
            keys.update(slot.case.work_keys)
    world.on_root(lambda: folder.checkpoints.keep_only(keys))
    return summary


def _close(folder: Folder, summary: Summary, facts: Summary, how: Options) -> Summary:
    def write() -> Summary:
        timed = facts | {"timing_s": facts["timing_s"] | {"total": time.monotonic() - how.began}}
        folder.report.unlink(missing_ok=True)
        write_json(folder.summary, summary | timed)
        folder.sweep_up()
        return timed

    return summary | how.world.on_root(write)
