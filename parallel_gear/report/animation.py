"""The meshing cycle as a film."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from parallel_gear.errors import InputError
from parallel_gear.report.case import Case
from parallel_gear.report.figures.timestep import StepView
from parallel_gear.report.steps import Steps
from parallel_gear.store.atomic import drafted
from parallel_gear.store.stored import Stored

_MOST_FRAMES, _MILLISECONDS, _DPI = 250, 60, 80


def write_animation(stored: Stored, case: str, path: Path) -> None:
    """A GIF, which needs no codec to write or to show."""
    if "ehl/pressure" not in (source := Case(stored, case)):
        raise InputError(
            f"No EHL steps of '{case}' were stored. Run it with the ehl analysis, and with "
            "output.keep: fields."
        )
    frames = _frames(Steps(source))
    with drafted(path) as draft:
        options = {"append_images": frames, "duration": _MILLISECONDS, "loop": 0, "optimize": False}
        next(frames).save(draft, "GIF", save_all=True, **options)


def _frames(steps: Steps) -> Iterator[Image.Image]:
    """The axes are drawn once, and each step's curves over a copy of them."""
    view = StepView(steps)
    view.figure.set_dpi(_DPI)
    canvas = FigureCanvasAgg(view.figure)
    canvas.draw()
    empty = canvas.copy_from_bbox(view.figure.bbox)

    def picture(index: int) -> Image.Image:
        canvas.restore_region(empty)
        for artist in view.show(steps[index]):
            view.figure.draw_artist(artist)
        return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")

    palette = picture(steps.peak).quantize(64, Image.Quantize.MAXCOVERAGE)
    for index in steps.spread(_MOST_FRAMES):
        yield picture(index).quantize(palette=palette, dither=Image.Dither.NONE)
