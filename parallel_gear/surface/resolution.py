"""What a grid can keep of a profile."""

import math

import numpy as np

from parallel_gear.arrays import Floats
from parallel_gear.surface.profile import Profile

SHORTEST_WAVE, FULL_WAVE = 2.0, 4.0
"""In cells. Roughness is kept whole down to the second wavelength and faded out by the first."""


def resolved_heights(profile: Profile, spacing: float) -> tuple[Floats, float]:
    """One period of the mirrored profile, without the waves that cells of `spacing` would alias.

    Returns the heights and their step, which is at most an eighth of a cell or, if that is longer,
    a sixteenth of the profile's own spacing.
    """
    mirrored = np.concatenate([profile.heights, profile.heights[-2:0:-1]])
    spectrum = np.fft.rfft(mirrored)
    waves_per_cell = np.fft.rfftfreq(len(mirrored), profile.spacing / spacing)
    fade = np.interp(waves_per_cell, [1 / FULL_WAVE, 1 / SHORTEST_WAVE], [0, np.pi / 2])
    period = len(mirrored) * profile.spacing
    count = 2 ** math.ceil(math.log2(8 * period / max(spacing, profile.spacing / 2)))
    heights = np.fft.irfft(spectrum * np.cos(fade) ** 2, count) * (count / len(mirrored))
    return heights, period / count
