"""The closing table of a sweep or a train."""

from pathlib import Path
from typing import Any

from parallel_gear.campaign.comparison import TABLE
from parallel_gear.cli.printing import print_table
from parallel_gear.cli.verdict import Summary, print_calibration_note, print_close
from parallel_gear.report.comparison_table import comparison_table
from parallel_gear.report.formats import count, hours
from parallel_gear.store.lives import MODES


def print_comparison(summary: Summary, output: Path) -> None:
    """Each gear's own lives are left to the file, which has no width to keep to."""
    rows = comparison_table(summary["comparison"])
    headings = [each for each in rows[0] if not each.startswith(("pinion ", "wheel "))]
    stacked = [each.replace(".", ".\n").replace(" [", "\n[") for each in headings]
    print_table("Comparison", stacked, ([_cell(row[each]) for each in headings] for row in rows))
    trains = {"": summary["train"]} if "train" in summary else summary.get("trains", {})
    for variant, train in trains.items():
        _print_train(f"In '{variant}', the" if variant else "The", train)
    if any("flank" in entry.get("campaign", {}) for entry in summary["comparison"].values()):
        print_calibration_note()
    print(f"Every gear's lives are in {output / TABLE}.")
    print_close(summary, output)


def _cell(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else count(value)


def _print_train(opening: str, train: Summary) -> None:
    if weakest := train.get("weakest"):
        print(
            f"{opening} weakest is the {weakest['gear']} of '{weakest['mesh']}', by "
            f"{MODES[weakest['mode']]}. Its life is {hours(weakest['life_s'])}."
        )
    if "system_l10_s" in train:
        print(f"{opening} whole train's pitting L10 is {hours(train['system_l10_s'])}.")
