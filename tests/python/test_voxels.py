import pickle
import signal
from pathlib import Path

import numpy as np
import pytest

import cjps

FREE = np.random.default_rng(1).random((5, 70, 19)) > 0.15
FREE[0, 0, 0] = FREE[4, 69, 18] = True


def test_points_are_indices_of_the_array_in_any_layout():
    lengths = []
    for axes in [(0, 1, 2), (2, 0, 1), (1, 2, 0)]:
        free = FREE.transpose(axes)
        grid = cjps.VoxelGrid(free)
        assert grid.shape == free.shape and np.array_equal(grid, free)
        path = cjps.VoxelSearcher(grid).find((0, 0, 0), np.subtract(free.shape, 1))
        assert free[tuple(path.cells.T)].all() and (path.waypoints[-1] + 1 == free.shape).all()
        assert np.linalg.norm(np.diff(path.cells, axis=0), axis=1).sum() == pytest.approx(
            path.length)
        lengths.append(path.length)
    assert len(set(lengths)) == 1


@pytest.mark.parametrize("key", [
    (1, 2, 3), 2, (slice(None), 5), np.s_[1:4, ::3, ::-2], np.s_[..., 4], np.s_[2:2], ~FREE,
    ([0, 1], [2, 3], [4, 5]), (1, [2, 3])], ids=lambda key: type(key).__name__)
def test_it_is_indexed_as_an_array_is(key):
    grid, free = cjps.VoxelGrid(FREE), FREE.copy()
    assert np.array_equal(grid[key], free[key])
    grid[key] = free[key] = ~FREE[key]
    assert np.array_equal(grid, free)


def test_a_searcher_follows_changes_and_heeds_limits():
    searcher = cjps.VoxelSearcher(cjps.VoxelGrid(np.ones((9, 9, 9))), "cjps")
    assert repr(searcher.find((0, 1, 2), (8, 1, 2))) == (
        "<cjps.VoxelPath from (0, 1, 2) to (8, 1, 2), length 8.000>")
    assert searcher.find((0, 1, 2), (8, 1, 2), max_length=7).status == "over_limit"
    assert searcher.find((0, 1, 2), (8, 2, 3), max_expansions=1).status == "over_limit"
    assert searcher.find((0, 1, 2), (-1, 1, 2)).status == "blocked_endpoint"
    searcher.grid[4] = False
    path = searcher.find((0, 1, 2), (8, 1, 2))
    assert not path and path.length == np.inf and path.cells.shape == (0, 3)


def test_files_are_indexed_z_y_x():
    grid = cjps.load_voxels(Path(__file__).parents[1] / "inputs/post.3dmap")
    assert grid.shape == (5, 4, 3)
    assert np.argwhere(~grid[:]).tolist() == [[0, 1, 1], [1, 1, 1], [2, 1, 1]]
    Path("bad é.3dmap").write_text("voxel 2 2 2\n0 0 2\n")
    with pytest.raises(cjps.InputError, match="bad é.3dmap:2: the voxel"):
        cjps.load_voxels("bad é.3dmap")
    with pytest.raises(FileNotFoundError):
        cjps.load_voxels("none.3dmap")


def test_refusals():
    grid = cjps.VoxelGrid(FREE)
    for error, message, call in [
            (ValueError, "3 dimensions", lambda: cjps.VoxelGrid(FREE[0])),
            (ValueError, "VoxelGrid", lambda: cjps.Grid(FREE)),
            (TypeError, "VoxelGrid", lambda: cjps.VoxelSearcher(cjps.Grid(FREE[0]))),
            (TypeError, "not VoxelGrid", lambda: cjps.Searcher(grid)),
            (ValueError, "jps, cjps, astar", lambda: cjps.VoxelSearcher(grid, "tiles")),
            (ValueError, "three indices", lambda: cjps.VoxelSearcher(grid).find((0, 0), (1, 1))),
            (ValueError, "fractional", lambda: cjps.VoxelSearcher(grid).find([0.5] * 3, [0] * 3)),
            (IndexError, "layer 5", lambda: grid[5, 0, 0])]:
        with pytest.raises(error, match=message):
            call()


def test_pickles():
    searcher = cjps.VoxelSearcher(cjps.VoxelGrid(FREE), "astar")
    path = searcher.find((0, 0, 0), (4, 69, 18))
    clone, same = pickle.loads(pickle.dumps((searcher, path)))
    assert clone.algorithm == "astar" and np.array_equal(clone.grid, FREE)
    assert same.length == path.length and np.array_equal(same.cells, path.cells)


def test_a_signal_stops_a_search_during_which_nothing_may_change():
    searcher = cjps.VoxelSearcher(cjps.VoxelGrid(np.ones((300, 300, 300), bool)), "dijkstra")

    def handler(*_):
        with pytest.raises(RuntimeError, match="in use"):
            searcher.find((0, 0, 0), (0, 0, 1))
        searcher.grid[0, 0, 0] = False

    before = signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, 0.2)
    with pytest.raises(RuntimeError, match="being searched"):
        searcher.find((0, 0, 0), (299, 299, 299))
    signal.signal(signal.SIGALRM, before)
    assert searcher.find((0, 0, 0), (0, 0, 1)).length == 1


def test_signals_are_heard_while_an_array_is_copied_out():
    grid, heard = cjps.VoxelGrid(np.ones((400, 400, 400), bool)), []
    before = signal.signal(signal.SIGALRM, lambda *_: heard.append(None))
    signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
    array = np.asarray(grid)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, before)
    assert len(heard) > 20 and array.all()


def test_the_example_of_the_manual(example):
    example("voxels.md")
    assert Path("voxels.png").stat().st_size > 0
