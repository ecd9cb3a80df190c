"""The tests' Weibull fit, beside the predicted life."""

from typing import Any

from parallel_gear.cli.printing import print_table
from parallel_gear.report.formats import hours, significant


def print_observed(campaign: dict[str, Any]) -> None:
    """Too few failures have no fit, which a warning says."""
    fit = campaign.get("observed", {})
    if "slope" not in fit:
        return
    ends = "", "_lower", "_upper"
    rows = [
        [
            "Pitting L10",
            *(hours(fit[f"l10{end}_s"]) for end in ends),
            hours(campaign["system_l10_s"]),
        ],
        [
            "Weibull slope",
            *(significant(fit[f"slope{end}"]) for end in ends),
            significant(fit["predicted_slope"]),
        ],
    ]
    title = (
        f"Tests: {fit['failures']} failed and {fit['suspensions']} suspended, "
        f"with {100 * fit['confidence']:g}% confidence bounds"
    )
    print_table(title, ("", "Observed", "Lower bound", "Upper bound", "Predicted"), rows)
