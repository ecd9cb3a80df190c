import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from parallel_gear.report.thinning import cell_maxima, envelope, raster, strips


@pytest.mark.parametrize("count", [3, 2400, 2401, 12_731, 1_000_003])
def test_a_thinned_curve_keeps_its_ends_and_its_extremes(count):
    values = np.random.default_rng(count).normal(size=count)
    kept = envelope(values)
    assert len(kept) <= 2402 and (np.diff(kept) > 0).all()
    assert {0, count - 1, values.argmin(), values.argmax()} <= set(kept)


@given(st.integers(1, 60), st.integers(1, 60), st.integers(0, 1000))
def test_a_cell_holds_the_greatest_value_that_reaches_into_it(points, cells, seed):
    random = np.random.default_rng(seed)
    places, values = np.sort(random.random(points)), random.normal(size=points)
    edges = np.linspace(0, 1, cells + 1)
    reach = np.r_[-np.inf, (places[1:] + places[:-1]) / 2, np.inf]
    expected = [
        values[(reach[:-1] < high) & (reach[1:] > low)].max()
        for low, high in itertools.pairwise(edges)
    ]
    np.testing.assert_array_equal(cell_maxima(places, values, edges), expected)


@pytest.mark.parametrize("spot", [(0, 0), (2215, 1), (4429, 29), (17, 0)])
def test_one_hot_point_of_a_graded_map_is_still_there(spot):
    position, depth = np.linspace(0.4, 6.3, 4430), 400 * np.linspace(0, 1, 30) ** 2
    values = np.zeros((4430, 30))
    values[spot] = 7.0
    columns, rows = np.linspace(0.4, 6.3, 201), np.linspace(0, 400, 51)
    row, column = np.nonzero(raster(position, depth, values, columns, rows) == 7)
    assert columns[column.min()] <= position[spot[0]] <= columns[column.max() + 1]
    assert rows[row.min()] <= depth[spot[1]] <= rows[row.max() + 1]


@pytest.mark.parametrize("scattered", [False, True])
def test_points_of_a_flank_keep_their_hottest_and_their_outline(scattered):
    random = np.random.default_rng(1)
    face = random.random(4000) if scattered else np.repeat(np.linspace(0, 1, 20), 200)
    position, values = face + random.random(4000), random.random(4000)
    middles, table = strips(position, face, values, np.linspace(0, 2, 41))
    assert np.nanmax(table) == values.max()
    assert abs(middles[np.nanargmax(table) // 40] - face[values.argmax()]) < 0.02
    assert np.isnan(table[0, 25:]).all() and np.isnan(table[-1, :15]).all()
    assert not np.isnan(table[0, 2:18]).any()
