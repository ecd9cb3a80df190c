"""One step as Khaustov's thesis shows it: pressure and film, both flanks, and the regime."""

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from parallel_gear.report.case import Case
from parallel_gear.report.figures.sheet import GREEN, GREY, ORANGE, label, panels
from parallel_gear.report.steps import Step, Steps

_FLANKS = {"pinion": "black", "wheel": "#888888"}


class StepView:
    """Its scales suit every step of the cycle."""

    def __init__(self, steps: Steps) -> None:
        self._x, scales = steps.x / steps.half_width, steps.scales()
        self.figure, grid = panels(
            3, height=1.6, bars="right", between_rows=0.5, height_ratios=(4, 3, 1), left=1.05
        )
        upper, middle, lower = grid.flat
        twin = upper.twinx()

        self._lines = [
            upper.plot([], [], color=ORANGE, linewidth=1.1)[0],
            twin.plot([], [], color=GREEN, linewidth=1.1)[0],
            *(middle.plot([], [], color=c, linewidth=1.1, label=g)[0] for g, c in _FLANKS.items()),
            lower.plot([], [], color=GREY, linewidth=1.1, drawstyle="steps-mid")[0],
        ]
        for axes in grid.flat:
            axes.set_xlim(self._x[0], self._x[-1])
        upper.set_ylim(0, scales.pressure / 1e9)
        twin.set_ylim(0, scales.film * 1e6)
        middle.set_ylim(-scales.offset * 1e6, scales.offset * 1e6)
        lower.set_yticks([-1, 0, 1], ["cavitated", "film", "contact"])
        lower.set_ylim(-1.3, 1.3)
        label(upper)
        upper.set_ylabel("Pressure, GPa", color=ORANGE)
        twin.set_ylabel("Film, µm", color=GREEN)
        label(middle, y="Flanks, µm")
        label(lower, x=f"x, in half-widths of {steps.half_width * 1e6:.0f} µm")
        self._title = upper.text(0, 1.03, "", transform=upper.transAxes)

    def show(self, step: Step) -> list[Artist]:
        """Returns what changed."""
        flanks = step.offset_pinion * 1e6, (step.offset_pinion - step.film) * 1e6
        curves = step.pressure / 1e9, step.film * 1e6, *flanks, step.regime
        for line, values in zip(self._lines, curves, strict=True):
            line.set_data(self._x, values)
        self._title.set_text(f"Step {step.number:,}, at s = {step.s * 1e3:.3f} mm")
        return [*self._lines, self._title]


def timestep(case: Case, s: float | None = None) -> Figure:
    steps = Steps(case)
    view = StepView(steps)
    view.show(steps[steps.nearest(s)])
    return view.figure
