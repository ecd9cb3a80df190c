import numpy as np
import pytest

from parallel_gear.ehl.offsets import Offsets
from parallel_gear.materials.oil import Oil
from tests.helpers import discs, solve_cycle, wavy


def test_a_rigid_pinion_keeps_its_shape_and_its_roughness():
    """Two discs have the relative radius 10 mm, and the pinion's waves move with it."""
    surface, oil = wavy(0.2e-6, 100e-6), Oil(0.02, 15e-9)
    layout = discs(3e5, 0.01, 2.2e11, oil, (3.0, 2.0), surface=surface, nodes_per_half_width=64)
    steps, path = np.array([0, layout.steps - 1]), layout.contact.path
    offsets = Offsets(layout, 0.0).of_pinion(steps, solve_cycle(layout).film[steps])
    positions = path.pinion.position[0] + 3.0 * layout.interval * steps[:, None] - layout.x
    shape = layout.x**2 / (2 * path.pinion.radius[0])
    expected = shape - 0.2e-6 * np.cos(2 * np.pi * positions / 100e-6)
    np.testing.assert_allclose(offsets, expected, atol=0.003e-6)


@pytest.mark.parametrize("share", [0.5, 0.2])
def test_like_discs_flatten_as_their_compliances_do(share):
    """Where dry flanks touch, the gap x²/2R is closed, and each gives its share of that."""
    layout = discs(3e5, 0.01, 2.2e11, Oil(0.02, 15e-9), (1.0, 1.0), lubrication="dry")
    steps, inside = np.array([0]), np.abs(layout.x) < 0.9 * layout.half_width
    (offset,) = Offsets(layout, share).of_pinion(steps, solve_cycle(layout).film[steps])
    gap = layout.x**2 / (2 * 0.01)
    np.testing.assert_allclose(offset[inside], (0.5 - share) * gap[inside], atol=0.002e-6)
