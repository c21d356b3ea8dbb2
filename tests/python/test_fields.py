"""Fields, limits, several goals and smoothing."""

import math
import pickle
from pathlib import Path

import numpy as np
import pytest

import cjps

CELLS = np.random.default_rng(1).random((23, 41)) > 0.3
CELLS[:3, :3] = CELLS[20, 5] = True


def test_a_field_has_the_lengths_of_searches():
    grid = cjps.Grid(CELLS)
    sources = np.array([[0, 1], [20, 5], [-4, 99]])
    field, searcher = cjps.DistanceField(grid, sources), cjps.Searcher(grid, "dijkstra")
    assert (field.lengths.shape, field.lengths.dtype) == (CELLS.shape, np.float64)
    assert 0.3 < np.isfinite(field.lengths).mean() < 0.7
    for cell in np.ndindex(CELLS.shape):
        path = field.path_from(cell)
        assert field.lengths[cell] == path.length == searcher.find_any(cell, sources).length
        assert path.length == min(searcher.find(cell, source).length for source in sources)
        assert field.next(cell) == (tuple(path.cells[1]) if len(path.cells) > 1 else None)


@pytest.mark.parametrize("weighted", [False, True])
def test_directions_lead_to_the_nearest_source(weighted):
    weights = CELLS * (np.random.default_rng(2).uniform(1, 9, CELLS.shape) if weighted else 1)
    sources = np.array([[-4, 99], [0, 1], [20, 5], [0, 1]])
    grid = cjps.WeightedGrid(weights) if weighted else cjps.Grid(CELLS)
    field = cjps.DistanceField(grid, sources)
    assert (field.directions.shape, field.directions.dtype) == ((*CELLS.shape, 2), np.int8)
    assert set(field.nearest_source.flat) == {-1, 1, 2}
    assert np.array_equal(field.nearest_source >= 0, np.isfinite(field.lengths))
    assert not field.directions[field.nearest_source < 0].any()
    for cell in np.argwhere(field.nearest_source >= 0):
        at, length = cell, 0
        while (step := field.directions[tuple(at)]).any():
            length += np.hypot(*step.tolist()) * weights[np.ix_(*zip(at, at + step))].mean()
            at = at + step
        assert list(at) == list(sources[field.nearest_source[tuple(cell)]])
        assert length == pytest.approx(field.lengths[tuple(cell)], rel=1e-4)
    field.compute((0, 1))
    assert field.nearest_source.max() == 0 and field.directions[0, 0].tolist() == [0, 1]


def test_the_lengths_of_many_points():
    field = cjps.DistanceField(cjps.Grid(np.ones((2, 5))), (0, 0))
    for points in ([[0, 3], [1, 0]], ((0, 3), (1, 0)), np.array([[0.0, 3], [1, 0]])):
        assert field.length(points).tolist() == [3, 1]
    assert field.length([[9, 9]]).tolist() == [math.inf]
    assert field.length(np.empty((0, 2))).shape == (0,)
    assert field.length(np.array([0, 3])) == field.length([0, 3]) == 3
    with pytest.raises(ValueError, match="shape"):
        field.length(np.zeros((2, 3)))


def test_a_field_keeps_the_grid_as_it_was_until_it_is_computed_again():
    grid = cjps.Grid(np.ones((1, 4)))
    field = cjps.DistanceField(grid, (0, 0), max_length=2)
    grid[0, 1] = False
    assert field.lengths.tolist() == [[0, 1, 2, math.inf]]
    assert field.path_from((0, 3)).status == "over_limit"
    field.compute((0, 3))
    assert field.lengths.tolist() == [[math.inf, math.inf, 1, 0]]
    assert np.isinf(cjps.DistanceField(grid, []).lengths).all()


def test_limits():
    searcher = cjps.Searcher(cjps.Grid(np.ones((9, 9))))
    length = searcher.find((0, 0), (3, 8)).length
    assert searcher.find((0, 0), (3, 8), max_length=length, max_expansions=10**30)
    for limit in ({"max_length": length * (1 - 1e-8)}, {"max_expansions": 1}):
        path = pickle.loads(pickle.dumps(searcher.find((0, 0), (3, 8), **limit)))
        assert (path.status, bool(path), path.length) == ("over_limit", False, math.inf)


def test_smoothing():
    grid = cjps.Grid(np.ones((9, 9)))
    searcher = cjps.Searcher(grid)
    path = searcher.find((0, 0), (3, 8))
    assert cjps.smooth(grid, path).tolist() == [[0, 0], [3, 8]]
    grid[1, 1] = False
    assert cjps.smooth(grid, searcher.find((0, 0), (1, 1))).shape == (0, 2)
    with pytest.raises(ValueError, match="the path is blocked"):
        cjps.smooth(grid, path)


@pytest.mark.parametrize("call, error", [
    (lambda grid: cjps.DistanceField(grid, (0, 0), -1), ValueError),
    (lambda grid: cjps.DistanceField(grid, (0, 0), math.nan), ValueError),
    (lambda grid: cjps.DistanceField(grid, [(0, 0, 0)]), ValueError),
    (lambda grid: cjps.DistanceField(CELLS, (0, 0)), TypeError),
    (lambda grid: pickle.dumps(cjps.DistanceField(grid, (0, 0)), 0), TypeError),
    (lambda grid: cjps.Searcher(grid).find((0, 0), (0, 0), max_length=math.nan), ValueError),
    (lambda grid: cjps.Searcher(grid).find((0, 0), (0, 0), max_expansions=-10**30), ValueError),
    (lambda grid: cjps.Searcher(grid).find((0, 0), (0, 0), max_expansions=1.5), TypeError),
    (lambda grid: cjps.smooth(grid, None), TypeError)])
def test_bad_arguments(call, error):
    with pytest.raises(error):
        call(cjps.Grid(CELLS))


def test_the_example_in_the_docs(example):
    example("distance-fields.md")
    assert Path("crowd.png").stat().st_size > 0


def test_four_moves():
    grid = cjps.Grid(CELLS)
    field = cjps.DistanceField(grid, (0, 0), moves=4)
    goal = np.unravel_index(np.nan_to_num(field.lengths, posinf=0).argmax(), grid.shape)
    for algorithm in ("cjps", "cjps-lm"):
        searcher = pickle.loads(pickle.dumps(cjps.Searcher(grid, algorithm, moves=4)))
        path = searcher.find((0, 0), goal)
        assert searcher.moves == 4 and path.length == field.lengths[goal] == len(path.cells) - 1 > 9
        assert (np.diff(path.waypoints, axis=0) == 0).any(axis=1).all()
    for algorithm, moves in (("cjps-g", 4), ("cjps", 6), ("cjps", "4")):
        with pytest.raises(ValueError, match="moves"):
            cjps.Searcher(grid, algorithm, moves)


def test_one_cell_of_a_field():
    field = cjps.DistanceField(cjps.Grid(CELLS), (0, 1), max_length=9)
    assert [field.length(cell) for cell in np.ndindex(CELLS.shape)] == list(field.lengths.flat)
    assert field.length((-1, 0)) == math.inf


def test_a_mask_means_its_true_cells():
    grid, exits = cjps.Grid(np.ones((6, 7))), np.zeros((6, 7), bool)
    exits[0, 1] = exits[4, 5] = True
    searcher = cjps.Searcher(grid)
    assert np.array_equal(cjps.DistanceField(grid, exits).lengths == 0, exits)
    assert searcher.find_any((5, 5), exits).waypoints[-1].tolist() == [4, 5]
    assert [path.length for path in searcher.find_many((0, 5), exits)] == [4, 4]
    assert searcher.find_any((5, 5), np.ma.array(exits, mask=exits)).status == "no_path"
    with pytest.raises(TypeError, match=r"mask of the shape \(7, 6\), and the grid's is \(6, 7\)"):
        searcher.find_any((5, 5), exits.T)


def test_rows_and_columns_are_not_silently_taken_for_points():
    grid = cjps.Grid(np.ones((6, 7)))
    searcher = cjps.Searcher(grid)
    for call in (lambda points: cjps.DistanceField(grid, points),
                 lambda points: searcher.find_any((0, 0), points),
                 lambda points: searcher.find_many((0, 0), points)):
        call([np.array([0, 1]), np.array([2, 3])])
        for count in (1, 2, 3):
            with pytest.raises(ValueError, match="np.argwhere"):
                call(np.nonzero(np.eye(count)))
