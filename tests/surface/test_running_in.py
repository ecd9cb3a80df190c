import numpy as np

from parallel_gear.surface.profile import Profile
from parallel_gear.surface.running_in import Losses


def test_a_pressure_that_rounds_down_to_the_limit_flattens_nothing():
    losses = Losses([Profile(0.0, 1e-6, 1e-7 * np.sin(np.arange(100.0)))], 1e-6, 2e11)
    losses.add_step(np.array([-1e9, 0, -1e9]), np.zeros(3, bool), [1e-6 * np.arange(3)])
    assert not losses.heights[0].any()
