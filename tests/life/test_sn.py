import math
from dataclasses import replace

import numpy as np
import pytest

from parallel_gear.errors import InputError
from parallel_gear.life.sn import BendingSettings, sn_curve
from parallel_gear.materials.steel import Steel

STEEL = Steel(206e9, 0.3, 1585e6, 1515e6, 700e6)
SPECTRUM = 800e6 * np.array([1, 0.95, 0.85, 0.725, 0.575, 0.425, 0.275, 0.125])
CYCLES = np.array([2, 16, 280, 2720, 2e4, 9.2e4, 2.8e5, 6.05e5])


def test_vijayakars_curve():
    curve = sn_curve(STEEL, BendingSettings())
    # Straight on log-log axes, so the mean of its ends' logarithms is on it too.
    stresses = [0.9 * 1585e6, (0.9 * 1585e6 * 700e6) ** 0.5]
    assert 1 / curve.damage(stresses) == pytest.approx([1e3, 10**4.5])
    assert curve.damage([0, 699.9e6, 700e6]) == pytest.approx([0, 0, 1e-6])


def test_hanumannas_spectrum_on_his_line():
    curve = sn_curve(Steel(206e9, 0.3, 800e6 / 0.9), BendingSettings("hanumanna"))
    damage = CYCLES @ curve.damage(SPECTRUM)
    assert curve.stresses == pytest.approx((800e6, 400e6))
    assert (damage, 1e6 / damage) == pytest.approx((0.2579, 3.878e6), rel=2e-4)


def test_hanumannas_spectrum_on_the_lives_that_he_read_off_his_chart():
    points = (*zip((1e3, 2.2e3, 7.5e3, 2.8e4, 2e5), SPECTRUM, strict=False), (1e6, 400e6))
    damage = CYCLES @ sn_curve(STEEL, BendingSettings(points)).damage(SPECTRUM)
    assert 1e6 / damage == pytest.approx(4.1026e6, rel=2e-4)  # He rounds his partial damages.


def test_hanumannas_factors_act_on_the_knee_alone():
    settings = BendingSettings("hanumanna", load_factor=0.9, size_factor=0.8, surface_factor=0.7)
    assert sn_curve(STEEL, settings).stresses == pytest.approx((1426.5e6, 0.252 * 1585e6))


def test_a_slope_below_the_knee():
    curve = sn_curve(STEEL, BendingSettings(slope_below_knee=18.0))
    assert curve.damage([0, 350e6, 700e6]) == pytest.approx(
        [0, 1e-6 / 2**18, 1e-6], rel=1e-9, abs=0
    )


def test_the_first_line_goes_on_to_one_cycle():
    curve = sn_curve(STEEL, BendingSettings(((1e4, 1e9), (1e5, 1e8), (1e7, 9e7))))
    assert curve.damage([2e9, 1e20]) == pytest.approx([2e-4, 1])


@pytest.mark.parametrize(
    ("steel", "settings", "cause"),
    [
        (replace(STEEL, bending_fatigue_limit=None), {}, "needs .* bending_fatigue_limit"),
        (replace(STEEL, bending_fatigue_limit=1500e6), {}, "knee, 1500 MPa"),
        (STEEL, {"curve": "hanumanna", "surface_factor": 0.0}, "surface factors"),
        (STEEL, {"curve": "basquin"}, "not basquin"),
        (STEEL, {"curve": ()}, "two or more"),
        (STEEL, {"curve": ((1e3, 4e8), (1e6, 8e8))}, "stresses that fall"),
        (STEEL, {"curve": ((1e3, math.inf), (1e6, 8e8))}, "stresses that fall"),
        (STEEL, {"slope_below_knee": -0.05}, "must be positive"),
    ],
)
def test_a_curve_that_makes_no_sense_is_refused(steel, settings, cause):
    with pytest.raises(InputError, match=cause):
        sn_curve(steel, BendingSettings(**settings))
