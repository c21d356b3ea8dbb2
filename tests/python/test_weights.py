"""WeightedGrid."""

import gc
import pickle
from pathlib import Path

import numpy as np
import pytest
from skimage.graph import MCP_Geometric

import cjps

LOT = np.random.default_rng(1)
WEIGHTS = np.where(LOT.random((37, 53)) < 0.15, np.inf, 10 ** LOT.uniform(-2, 3, (37, 53)))
WEIGHTS[:2, :2] = 1


def test_cut_corners_agree_with_scikit_image():
    expected, _ = MCP_Geometric(WEIGHTS).find_costs([(0, 0)])
    terrain = cjps.WeightedGrid(WEIGHTS)
    field = cjps.DistanceField(terrain, (0, 0), cut_corners=True)
    np.testing.assert_allclose(field.lengths, expected, rtol=1e-4)
    cells = np.argwhere(np.ones(terrain.shape))[::7]
    paths = cjps.Searcher(terrain, cut_corners=True).find_many((0, 0), cells, threads=2)
    np.testing.assert_allclose([path.length for path in paths], expected[tuple(cells.T)], rtol=1e-4)


def test_every_question():
    terrain = cjps.WeightedGrid([[1, 9, 1, 1, 1, 1, 0, 1]])
    searcher = cjps.Searcher(terrain)
    assert searcher.algorithm == "tiles"
    assert searcher.find_any((0, 2), [(0, 0), (0, 5)]).waypoints[-1].tolist() == [0, 5]
    assert searcher.find_any((0, 2), [(0, 0), (0, 5)], max_length=2.9).status == "over_limit"
    assert searcher.find((0, 2), (0, 0), max_length=9.9).status == "over_limit"
    assert searcher.find_nearest((0, 0), (0, 7)).length == pytest.approx(13)


def test_it_is_indexed_as_an_array():
    terrain, array = cjps.WeightedGrid(WEIGHTS), WEIGHTS.astype(np.float32)
    walls = terrain.grid
    for key, value in (((3, 4), 2.5), ((4, 4), 1), (np.s_[5:9, ::3], np.inf), (array < 0.02, 7),
                       (array > 1, 3), (([1, 2], [3, 4]), [4, 5])):
        terrain[key] = array[key] = value
        assert np.array_equal(terrain[key], array[key]) and np.array_equal(terrain, array)
    del terrain
    gc.collect()
    assert np.array_equal(walls, np.isfinite(array))
    with pytest.raises(ValueError, match="assign to its weights"):
        walls[0, 0] = False


def test_walls():
    array = np.ma.array([[np.nan, np.inf, -3, 5, 2]], mask=[[0, 0, 0, 1, 0]])
    assert np.asarray(cjps.WeightedGrid(array)).tolist() == [[np.inf] * 4 + [2]]
    assert np.asarray(cjps.WeightedGrid(cjps.Grid([[1, 0]]))).tolist() == [[1, np.inf]]


@pytest.mark.parametrize("array, name", [
    (np.array([[0, 0.5, -1.0]]), "scikit-image"), (np.uint8([[0, 100, 254]]), "Nav2"),
    (np.int8([[0, 100, -1]]), "OccupancyGrid")])
def test_arrays_in_which_0_is_free(array, name):
    with pytest.raises(ValueError, match=name) as caught:
        cjps.WeightedGrid(array)
    walls = eval("cjps." + str(caught.value).split(" use ")[1]).grid
    assert walls[0, 0] and not walls[:][0, -1]


@pytest.mark.filterwarnings("error")
def test_zeros_are_walls_unless_they_are_said_to_be_free():
    costs = np.full((3, 2001), 0.002)
    costs[0] = 0
    terrain = cjps.WeightedGrid(costs, zero_is_free=True)
    for grid in (terrain, pickle.loads(pickle.dumps(terrain)), cjps.WeightedGrid(terrain)):
        grid[0, 5] = 0
        assert cjps.Searcher(grid).find((2, 0), (2, 2000)).length == pytest.approx(0.006, 1e-4)
    assert not cjps.WeightedGrid(costs, zero_is_free=False).grid[0, 0]
    assert not cjps.WeightedGrid([[0, 1, 9]]).grid[0, 0]


@pytest.mark.parametrize("make, array, advice", [
    (cjps.WeightedGrid.from_costmap, np.int8([[0, 50, 100]]), "from_occupancy"),
    (cjps.WeightedGrid.from_occupancy, np.uint8([[0, 50, 90]]), "from_costmap")])
def test_an_array_for_the_other_costmap_function_is_refused(make, array, advice):
    with pytest.raises(ValueError, match=f"strict=False.*{advice}"):
        make(array)
    assert make(array, strict=False).grid[0, 2]


@pytest.mark.parametrize("seed", range(8))
def test_zeros_and_extreme_weights_agree_with_scikit_image(seed):
    random = np.random.default_rng(seed)
    costs = 10 ** random.uniform(*sorted(random.uniform(-12, 12, 2)), (61, 47))
    costs = (costs * (random.random(costs.shape) > seed / 10)).astype(np.float32)
    expected, _ = MCP_Geometric(costs.astype(float)).find_costs([(0, 0)])
    terrain = cjps.WeightedGrid(costs, zero_is_free=True)
    field = cjps.DistanceField(terrain, (0, 0), cut_corners=True)
    np.testing.assert_allclose(field.lengths, expected, rtol=1e-4)
    cells = np.argwhere(np.ones(terrain.shape))[::29]
    paths = pickle.loads(pickle.dumps(
        cjps.Searcher(terrain, cut_corners=True).find_many((0, 0), cells)))
    for lengths in ([path.length for path in paths], list(map(field.length, cells))):
        np.testing.assert_allclose(lengths, expected[tuple(cells.T)], rtol=1e-4)


@pytest.mark.filterwarnings("error")
def test_costmaps_get_the_weights_of_the_smac_planner():
    held = np.uint8([[0, 1, 126, 252, 253, 254, 255]])
    published = np.int8([[0, 1, 49, 98, 99, 100, -1]])
    for make, array in ((cjps.WeightedGrid.from_costmap, held),
                        (cjps.WeightedGrid.from_occupancy, published)):
        np.testing.assert_allclose(make(array), [[1, 1 + 2 / 252, 2, 3, *[np.inf] * 3]], 0.004)
        weights = np.asarray(make(array, multiplier=4, allow_unknown=True))[0]
        np.testing.assert_allclose(weights[3:], [5, np.inf, np.inf, 1 + 4 * 255 / 252], 1e-6)
    with pytest.raises(ValueError, match=r"-1 at \(0, 6\).*from_occupancy"):
        cjps.WeightedGrid.from_costmap(published)
    with pytest.raises(ValueError, match=r"126 at \(0, 2\).*from_costmap"):
        cjps.WeightedGrid.from_occupancy(held)


def test_smoothing():
    terrain = cjps.WeightedGrid(np.ones((4, 9)))
    assert len(cjps.smooth(terrain, cjps.Searcher(terrain).find((0, 0), (3, 8)))) == 2
    terrain = cjps.WeightedGrid([[1, 0], [0, 1]])
    path = cjps.Searcher(terrain, cut_corners=True).find((0, 0), (1, 1))
    assert cjps.smooth(terrain, path).tolist() == [[0, 0], [1, 1]]
    with pytest.raises(ValueError, match="pass its WeightedGrid"):
        cjps.smooth(terrain.grid, path)


@pytest.mark.parametrize("weight", [1e-300, 1e-13, 2e12, 1e300])
def test_a_weight_out_of_range_changes_nothing(weight):
    terrain = cjps.WeightedGrid(np.ones((20, 20)))
    with pytest.raises(ValueError, match=r"at \(1,\)"):
        terrain[[0, 1], [0, 1]] = [2, weight]
    assert (np.asarray(terrain) == 1).all()


def test_what_cannot_run():
    terrain = cjps.WeightedGrid([[1e9] * 9])
    for name in ("cjps", "cjps-lm"):
        with pytest.raises(ValueError, match="tiles"):
            cjps.Searcher(terrain, name)
    with pytest.raises(ValueError, match="WeightedGrid"):
        cjps.Searcher(terrain.grid, cut_corners=True)
    with pytest.raises(ValueError, match="no corner"):
        cjps.DistanceField(terrain, (0, 0), moves=4, cut_corners=True)


def test_pickles():
    searcher = cjps.Searcher(cjps.WeightedGrid(WEIGHTS), "astar", cut_corners=True)
    clone = pickle.loads(pickle.dumps(searcher))
    assert (clone.algorithm, clone.moves, clone.cut_corners) == ("astar", 8, True)
    assert np.array_equal(clone.grid, searcher.grid)


def test_the_example_of_the_manual(example):
    example("weights.md")
    assert Path("terrain.png").stat().st_size > 0
