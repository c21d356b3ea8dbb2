"""The Python package."""

import copy
import doctest
import gc
import math
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import cjps

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

CELLS = np.random.default_rng(1).random((70, 131)) > 0.2
CELLS[:4, :4] = CELLS[-4:, -4:] = True


def python(code):
    imports = "import os, signal, threading, time, numpy, cjps"
    return subprocess.run([sys.executable, "-c", imports + code], stdout=subprocess.PIPE, text=True,
                          check=True, timeout=300).stdout


def test_points_are_rows_and_columns():
    path = cjps.Searcher(cjps.Grid(np.ones((3, 5)))).find((0, 0), (2, 4))
    assert path and path.found and path.status == "found"
    assert path.length == pytest.approx(2 + 2 * math.sqrt(2))
    assert path.waypoints.tolist() == [[0, 0], [2, 2], [2, 4]]
    assert path.cells.tolist() == [[0, 0], [1, 1], [2, 2], [2, 3], [2, 4]]
    assert doctest.testmod(cjps) == (0, 2)


@pytest.mark.parametrize("goal, status, nearest", [
    ((0, 2), "no_path", [0, 0]), ((0, 1), "blocked_endpoint", [0, 0]),
    ((-1, 0), "blocked_endpoint", [0, 0]), ((9, -9), "blocked_endpoint", [1, 0])])
def test_no_path_and_the_nearest_cell(goal, status, nearest):
    searcher = cjps.Searcher(cjps.Grid([[1, 0, 1], [1, 0, 1]]))
    path = searcher.find((1, 0), goal)
    assert (bool(path), path.length, repr(path)) == (False, math.inf, f"<cjps.Path: {status}>")
    assert path.cells.shape == path.waypoints.shape == (0, 2)
    assert searcher.find_nearest((1, 0), goal).waypoints[-1].tolist() == nearest


@pytest.mark.parametrize("form", [
    *(lambda a, t=t: a.astype(t) for t in "? i1 u2 >i4 u8 f2 f4 >f8 g c8".split()),
    np.asfortranarray, np.ndarray.tolist, lambda a: a[::-1, ::-1].copy()[::-1, ::-1],
    lambda a: a.repeat(3, 1)[:, ::3], lambda a: a * 256, lambda a: a * 0.25,
    lambda a: np.where(a, 1e300, -0.0), lambda a: (a * np.uint8(2)).view(bool), cjps.Grid])
def test_any_type_order_and_stride(form):
    grid = cjps.Grid(form(CELLS))
    assert grid.shape == CELLS.shape and np.array_equal(np.asarray(grid), CELLS)


@pytest.mark.parametrize("array, convention", [
    ([[1, np.inf, 2]], "pyastar2d"), ([[1, -1, 2]], "scikit-image"), ([[1, -np.inf, 0]], "scikit"),
    (np.int8([[0, 100, 0]]), "OccupancyGrid"), (np.int8([[0, -1, 0]]), "OccupancyGrid"),
    ([[0., -1, 0, 100]], "OccupancyGrid"), (np.uint8([[0, 254, 9, 253]]), "Nav2"),
    (np.uint8([[254, 205, 254, 0]]), "ROS map's image")])
def test_other_libraries_walls_are_refused_with_the_line_that_converts_them(array, convention):
    array = np.array(array)
    with pytest.raises(ValueError, match=convention):
        cjps.Grid(np.ones(array.shape))[:] = array
    with pytest.raises(ValueError, match=convention) as caught:
        cjps.Grid(array)
    converted = cjps.Grid(eval(str(caught.value).split("; pass ")[1]))
    assert converted[0, :3].tolist() == [True, False, True]


def test_masked_cells_are_blocked():
    masked = np.ma.masked_invalid([[1, np.nan, np.inf, 1]])
    grid = cjps.Grid(np.ones((1, 4)))
    grid[:] = masked
    for each in (grid, cjps.Grid(masked), cjps.Grid(list(masked))):
        assert each[0].tolist() == [True, False, False, True]
    grid[0, 0] = np.ma.masked
    assert not grid[0, 0]


@pytest.mark.parametrize("code", [
    "grid[0][1] = False", "grid[:2][0][1] = False", "grid[0][1:] &= False", "grid[CELLS][0] = 0",
    "grid[:2][[0]][0] = 0", "row = grid[0]; row[1] = False", "grid[0].fill(False)"])
def test_an_assignment_to_the_result_of_indexing_raises(code):
    with pytest.raises(ValueError, match="read-only"):
        exec(code, {"grid": cjps.Grid(CELLS), "CELLS": CELLS})


def test_a_slice_can_be_read_changed_and_written_back():
    grid = cjps.Grid(np.ones((3, 3)))
    part = grid[:2].copy()
    part[0, 0] = part[1][1] = False
    part[1] &= [True, True, False]
    part |= False
    grid[:2] = part
    grid[2] ^= True
    assert np.asarray(grid).tolist() == [[0, 1, 1], [1, 0, 0], [0, 0, 0]]
    assert type(~part) is np.ndarray and isinstance(part.sum(), np.integer)
    assert repr(grid[0]) == repr(np.array([False, True, True]))


@pytest.mark.parametrize("array, error, message", [
    (np.ones(5), ValueError, r"2 dimensions, not the shape \(5,\)"),
    (np.ones((2, 2, 3)), ValueError, "take one channel"), (np.ones((0, 4)), ValueError, "a side"),
    (np.ones((1, 40000)), ValueError, "from 1 to 32767"), (None, TypeError, "must hold numbers"),
    ([[1, 1], [1, np.nan]], ValueError, r"a NaN at \(1, 1\)"), ([["."]], TypeError, "numbers")])
def test_bad_arrays(array, error, message):
    with pytest.raises(error, match=message):
        cjps.Grid(array)


@pytest.mark.parametrize("key", [
    np.s_[3, 70], np.s_[np.int64(69), 130], np.s_[5], np.s_[:, 64], np.s_[2:60, 60:129],
    np.s_[::3, 1::7], np.s_[50:4:-2, ::-1], np.s_[:-1, -5:], np.s_[9:9, 3], np.s_[60:999, :],
    CELLS, ~CELLS & np.eye(70, 131, dtype=bool), CELLS[:, 9], np.s_[:, CELLS[9]], np.s_[[1, 2], :],
    np.s_[[1, 69], [130, 0]], np.s_[5, np.arange(9)], np.ix_([3, 1], [2, 4, 6]), np.s_[[], []],
    np.s_[...], np.s_[..., 3], np.s_[(4,)], np.s_[np.array(3), 4]])
def test_cells_and_slices_are_as_in_numpy(key):
    grid, cells = cjps.Grid(CELLS), CELLS.copy()
    assert np.array_equal(grid[key], cells[key])
    for value in (~cells[key], False, 0.5):
        grid[key] = cells[key] = value
        assert np.array_equal(grid, cells)


@pytest.mark.parametrize("key, value, error, message", [
    ((-1, 0), 1, IndexError, "row -1 is outside"), ((0, 131), 1, IndexError, "column 131"),
    ((1.5, 0), 1, TypeError, "whole number or a slice, not 1.5"), ((0, 0, 0), 1, IndexError, "3"),
    ((0, 0), np.nan, ValueError, "NaN"), (np.s_[:2, :2], np.ones((3, 3)), ValueError, "shape"),
    (np.array([1, 2]), 0, TypeError, r"tuple\(point\)"), ([1, 2], 0, TypeError, "tuple"),
    (([0, -1], [0, 0]), 0, IndexError, "-1 is outside"), (([0, 70], 0), 0, IndexError, "70"),
    (CELLS.T, 0, IndexError, "boolean index"), (([0, 1], 0), [0, 0, 0], ValueError, "shape")])
def test_a_bad_change_changes_nothing(key, value, error, message):
    grid = cjps.Grid(CELLS)
    with pytest.raises(error, match=message):
        grid[key] = value
    assert np.array_equal(grid, CELLS)


@pytest.mark.parametrize("point", [[1, 2], np.array([1, 2], "u1"), (1.0, 2.0), (np.int32(1), 2)])
def test_forms_of_a_point(point):
    assert cjps.Searcher(cjps.Grid(CELLS)).find(point, (0, 0)).cells[0].tolist() == [1, 2]


@pytest.mark.parametrize("point, error, message", [
    ((1.5, 2), ValueError, "fractional coordinate 1.5"), ((np.nan, 2), ValueError, "a NaN"),
    ((np.inf, 2), ValueError, r"2\*\*31"), ((2**32, 0), ValueError, r"2\*\*31"),
    ((10**30, 0), ValueError, r"2\*\*31"), ((1, 2, 3), ValueError, "shape"),
    (7, ValueError, "shape"), ("ab", TypeError, "numbers"), (None, TypeError, "numbers")])
def test_bad_points(point, error, message):
    searcher = cjps.Searcher(cjps.Grid(CELLS))
    with pytest.raises(error, match=f"goal .*{message}"):
        searcher.find((0, 0), point)
    with pytest.raises(error, match=f"starts .*{message}"):
        searcher.find_many([point], [(0, 0)])


@pytest.mark.parametrize("algorithm", cjps.ALGORITHMS)
def test_every_algorithm_follows_changes_on_threads(algorithm):
    grid = cjps.Grid(CELLS)
    searcher = cjps.Searcher(grid, algorithm)
    starts, goals = np.random.default_rng(2).integers(0, CELLS.shape, (2, 100, 2))
    for wall in (False, True):
        grid[5:, 60] = wall
        oracle = cjps.Searcher(cjps.Grid(grid), "dijkstra")
        expected = [oracle.find(*ends).length for ends in zip(starts, goals)]
        assert [path.length for path in searcher.find_many(starts, goals, threads=3)] == expected
    assert 30 < np.isfinite(expected).sum() < 100


def test_the_shapes_of_a_batch():
    searcher = cjps.Searcher(cjps.Grid(CELLS))
    assert [path.length for path in searcher.find_many((0, 0), [(0, 1), (3, 0)])] == [1, 3]
    assert searcher.find_many([], [], threads=2) == []
    with pytest.raises(ValueError, match="2 starts, but 1 goals"):
        searcher.find_many([(0, 0), (0, 1)], [(0, 0)])
    with pytest.raises(ValueError, match="threads must be"):
        searcher.find_many((0, 0), (0, 0), threads=0)


def test_files():
    file = Path("carte de l'entrepôt.map")
    file.write_text("old")
    cjps.save_map(cjps.Grid(CELLS), file)
    assert np.array_equal(cjps.load_map(file), CELLS) and os.listdir() == [file.name]
    assert np.array_equal(cjps.load_map(str(file), "@"), ~CELLS)
    with pytest.raises(FileNotFoundError, match="nowhere"):
        cjps.save_map(cjps.Grid(CELLS), "nowhere/a.map")
    with pytest.raises(FileNotFoundError):
        cjps.load_map("missing.map")
    file.write_bytes(b"type oct\xe9\n")
    with pytest.raises(cjps.InputError, match=r"entrepôt.map:1: is not UTF-8 text"):
        cjps.load_map(file)


def test_a_map_is_whole_or_absent_behind_a_link_that_leads_nowhere_yet():
    os.symlink("new.map", "link.map")
    assert python("""
import resource
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))
try:
    cjps.save_map(cjps.Grid(numpy.ones((100, 100))), "link.map")
except OSError as error:
    print(error.strerror, os.listdir())
""") == "File too large ['link.map']\n"
    cjps.save_map(cjps.Grid(CELLS), "link.map")
    assert os.path.islink("link.map") and np.array_equal(cjps.load_map("new.map"), CELLS)
    os.symlink("loop", "loop")
    with pytest.raises(OSError, match="symbolic links"):
        cjps.save_map(cjps.Grid(CELLS), "loop")


def test_a_searcher_keeps_its_grid_and_a_copy_is_independent():
    searcher = cjps.Searcher(cjps.Grid(CELLS), "cjps-lm")
    assert repr(searcher) == ("<cjps.Searcher with 'cjps-lm' on "
                              "<cjps.Grid of 70 rows and 131 columns, 80% free>>")
    for other in (copy.copy(searcher.grid), pickle.loads(pickle.dumps(searcher.grid))):
        assert np.array_equal(other, CELLS)
        other[:] = False
    del searcher._grid
    gc.collect()
    assert searcher.find((0, 0), (69, 130))


def test_misuse_raises():
    for misuse in (lambda: cjps.Searcher(CELLS), lambda: cjps.Searcher(cjps.Grid(CELLS), "bfs"),
                   lambda: cjps.Grid.__new__(cjps.Grid)[0, 0], cjps.Path,
                   lambda: cjps.Searcher(cjps.Grid.__new__(cjps.Grid)),
                   lambda: cjps.Searcher.__new__(cjps.Searcher).find((0, 0), (0, 0)),
                   lambda: cjps.Path.__new__(cjps.Path).cells, lambda: cjps.save_map(None, "x"),
                   lambda: cjps.Searcher.find(None, (0, 0), (0, 0))):
        with pytest.raises((TypeError, ValueError, RuntimeError)):
            misuse()


def test_a_batch_guards_its_grid_and_searcher_and_ctrl_c_stops_it():
    grid = cjps.Grid(np.ones((1000, 1000)))
    searcher = cjps.Searcher(grid, "dijkstra")
    started, errors = threading.Event(), []

    def meddle():
        started.wait()
        while not errors:
            try:
                grid[5, 5] = True
            except RuntimeError as error:
                errors.append(str(error))
        try:
            searcher.find((0, 0), (0, 0))
        except RuntimeError as error:
            errors.append(str(error))
        os.kill(os.getpid(), signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=meddle, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        started.set()
        searcher.find_many((0, 0), np.full((1_000_000, 2), 999), threads=2)  # would take hours
    assert "cannot change" in errors[0] and "is in use" in errors[1]
    grid[0, 1] = False
    assert searcher.find((0, 0), (0, 2)).length == 4


def test_python_exits_while_a_daemon_thread_searches():
    python("""
searcher = cjps.Searcher(cjps.Grid(numpy.ones((50, 50))), "dijkstra")
def search():
    while True:
        searcher.find((0, 0), (49, 49))
threading.Thread(target=search, daemon=True).start()
time.sleep(0.05)
""")


def test_python_exits_while_a_daemon_thread_converts_its_points():
    for _ in range(5):
        python("""
searcher = cjps.Searcher(cjps.Grid(numpy.ones((3, 3))))
def search():
    while True:
        searcher.find((0., 0.), numpy.array([2, 2]))
threading.Thread(target=search, daemon=True).start()
time.sleep(0.05)
""")


@pytest.mark.parametrize("call", [
    "searcher.find((0, 0), (3999, 3999))", "searcher.find_nearest((0, 0), (3999, 3999))",
    "searcher.find_many((0, 0), [(0, 1), (3999, 3999), (3999, 3999)], threads=3)",
    "cjps.Searcher(grid, 'cjps-lm')"])
def test_ctrl_c_ends_one_long_call(call):
    # The handler can tell that it runs inside the call, as the grid is then in use.
    assert python(f"""
grid = cjps.Grid(numpy.random.default_rng(1).random((4000, 4000)) > 0.1)
grid[:2, :2] = grid[-2:, -2:] = True
searcher = cjps.Searcher(grid, "dijkstra")
def handler(*_):
    try:
        grid[0, 0] = True
    except RuntimeError:
        signal.setitimer(signal.ITIMER_REAL, 0)
        raise KeyboardInterrupt from None
signal.signal(signal.SIGALRM, handler)
signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
try:
    {call}
except KeyboardInterrupt:
    print(searcher.find((0, 0), (0, 1)).length)
""") == "1.0\n"


@pytest.mark.parametrize("algorithm", ["dijkstra", "cjps-lm"])
def test_a_fork_during_a_search_leaves_the_child_usable(algorithm):
    assert python(f"""
grid = cjps.Grid(numpy.random.default_rng(1).random((300, 300)) > 0.1)
grid[0] = grid[299] = True
searcher = cjps.Searcher(grid, {algorithm!r})
goals = numpy.full((1_000_000, 2), 299)
threading.Thread(target=searcher.find_many, args=((0, 0), goals), daemon=True).start()
try:
    while True:
        grid[0, 0] = True
except RuntimeError:
    if os.fork() == 0:
        grid[:2, :3] = [[1, 0, 1], [1, 1, 1]]
        print(searcher.find((0, 0), (0, 2)).length, flush=True)
    else:
        os.wait()
os._exit(0)
""") == "4.0\n"


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_of_processes(method):
    searcher = cjps.Searcher(cjps.Grid(CELLS), "cjps-lm")
    pairs = np.random.default_rng(3).integers(0, CELLS.shape, (20, 2, 2))
    with multiprocessing.get_context(method).Pool(2) as pool:
        paths = pool.starmap(searcher.find, pairs)
    assert any(paths) and list(map(repr, paths)) == [repr(searcher.find(*ends)) for ends in pairs]


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, *(
    lambda thing, n=n: pickle.loads(pickle.dumps(thing, n))
    for n in range(pickle.HIGHEST_PROTOCOL + 1))])
def test_copies_and_pickles(clone):
    searcher = cjps.Searcher(cjps.Grid(CELLS), "jps")
    other = clone(searcher)
    assert repr(other) == repr(searcher) and (other.grid is searcher.grid) == (clone is copy.copy)
    assert np.array_equal(clone(searcher.grid), CELLS)
    assert np.array_equal(clone(searcher.grid[3]), CELLS[3])
    for goal in ((69, 130), (-1, 0)):
        path, same = searcher.find((0, 0), goal), clone(other.find((0, 0), goal))
        assert (same.status, same.length) == (path.status, path.length)
        assert np.array_equal(same.cells, path.cells)


def test_pickles_of_the_first_release():
    grid, searcher, found, missing = pickle.loads(
        (Path(__file__).parents[1] / "formats/pickle-1.txt").read_bytes())
    assert np.argwhere(~grid[:]).tolist() == [[0, 3], [1, 3]] and grid.shape == (3, 70)
    assert (searcher.grid, searcher.algorithm, searcher.moves) == (grid, "jps", 4)
    assert found.length == searcher.find((0, 0), (0, 69)).length == 73
    assert found.cells[[0, -1]].tolist() == [[0, 0], [0, 69]]
    assert missing.status == "blocked_endpoint"


def test_the_example_of_the_manual(example):
    example("python.md")
