"""The closing tables: where and when each gear is expected to fail."""

import textwrap
from pathlib import Path
from typing import Any

from parallel_gear.cli.printing import print_table, print_warnings
from parallel_gear.report import tables
from parallel_gear.report.answer import comparison_notes, first_failure
from parallel_gear.report.caveats import CALIBRATION, caveats
from parallel_gear.report.comparison_table import brief_comparison
from parallel_gear.report.formats import clock
from parallel_gear.store.folder import Folder
from parallel_gear.store.lives import first_life

MOST_CASES = 12
_WIDTH = 100

Summary = dict[str, Any]


def print_verdict(summary: Summary, output: Path) -> None:
    if "comparison" in summary:
        _print_comparison(summary, output)
    else:
        _print_pair(summary)
    print()
    print_warnings(summary["warnings"])
    print(f"Results are in {output}, after {clock(summary['timing_s']['total'])}.", flush=True)


def _print_pair(summary: Summary) -> None:
    cases = summary["cases"] if len(summary["cases"]) <= MOST_CASES else {}
    _print(tables.running_in(summary), tables.teeth(cases), tables.lubrication(cases))
    _print(tables.wear(summary), tables.zones(summary), tables.failures(summary))
    campaign = summary.get("campaign", {})
    if first := first_life(campaign):
        print(first_failure(first))
    for note in caveats(summary):
        print(textwrap.fill(note, _WIDTH, initial_indent="- ", subsequent_indent="  "))
    _print(tables.observed(summary))


def _print(*each: tables.Table) -> None:
    for table in each:
        if table.rows:
            print_table(*table)


def _print_comparison(summary: Summary, output: Path) -> None:
    title, headings, rows = brief_comparison(summary["comparison"])
    print_table(title, [each.replace(".", ".\n").replace(" [", "\n[") for each in headings], rows)
    for note in comparison_notes(summary):
        print(note)
    if any("flank" in entry.get("campaign", {}) for entry in summary["comparison"].values()):
        print(textwrap.fill(CALIBRATION, _WIDTH))
    print(f"Every gear's lives are in {Folder(output).comparison}.")
