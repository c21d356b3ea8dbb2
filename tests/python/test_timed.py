import copy
import pickle
from pathlib import Path

import numpy as np
import pytest

import cjps

INPUTS = Path(__file__).parents[1] / "inputs"
ALGORITHMS = ["bitboard", "sipp", "jpst", "cjpst", "bfs"]


def corridor():
    """Points are (row, column), and the map is not square, so a swap of the two would show."""
    return cjps.Reservations(cjps.Grid(np.ones((1, 6))))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_agent_waits_for_a_door(algorithm):
    busy = corridor()
    door = busy.block((0, 2), 0, 9)
    searcher = cjps.TimedSearcher(busy, algorithm)
    path = searcher.find((0, 0), (0, 4), start_time=3)
    assert (path.found, path.status, path.arrival, path.length) == (True, "found", 11, 8)
    assert path.cells.shape == (9, 2) and path.cells[9 - 3].tolist() == [0, 2]
    assert path.waypoints[[0, -1]].tolist() == [[0, 0, 3], [0, 4, 11]]
    assert searcher.find((0, 0), (0, 4), 3, max_length=7).status == "over_limit"
    assert searcher.find((0, 2), (0, 4)).status == "blocked_endpoint"
    busy.remove(door)
    assert searcher.find((0, 0), (0, 4)).arrival == 4
    busy.grid[0, 3] = False
    assert searcher.find((0, 0), (0, 4)).arrival is None


def test_agents_planned_in_order_never_collide():
    random = np.random.default_rng(1)
    grid = cjps.Grid(random.random((30, 45)) > 0.1)
    ends = random.permutation(np.argwhere(grid))[:300].reshape(150, 2, 2)
    busy = cjps.Reservations(grid)
    searcher = cjps.TimedSearcher(busy)
    plan = []
    for start, goal in ends:
        if path := searcher.find(start, goal):
            assert busy.add(path if len(plan) % 2 else path.cells) == len(plan)
            plan.append(path.cells @ [45, 1])
    assert len(plan) > 140
    horizon = max(map(len, plan))
    places = np.array([np.pad(cells, (0, horizon - len(cells)), "edge") for cells in plan]).T
    for before, after in zip(places, places[1:]):
        moves = {(a, b) for a, b in zip(before, after) if a != b}
        assert len(set(after)) == len(plan) and not moves & {(b, a) for a, b in moves}


@pytest.mark.parametrize("call, error, message", [
    (lambda busy: busy.add([(0, 0), (0, 2)], 4), ValueError, "agent 0, time 5: it jumps"),
    (lambda busy: busy.add([(0, 0), (1, 0)]), ValueError, r"time 1: \(x 0, y 1\) is outside"),
    (lambda busy: busy.add([(0, 0)], -1), ValueError, "not -1"),
    (lambda busy: busy.add([(0, 0)], 0.5), TypeError, "start_time must be a whole number"),
    (lambda busy: busy.add([]), ValueError, "no cells"),
    (lambda busy: busy.add(np.ones((1, 6), bool)), TypeError, "not a mask"),
    (lambda busy: busy.add(cjps.TimedSearcher(busy).find((0, 0), (0, 1)), 3), TypeError, "its own"),
    (lambda busy: busy.add(cjps.TimedSearcher(busy).find((0, 0), (5, 5))), ValueError, "not found"),
    (lambda busy: busy.block((0, 0), 10**30), ValueError, "begin is out of range"),
    (lambda busy: busy.block((0, 9), 0), IndexError, "outside"),
    (lambda busy: busy.remove(0), IndexError, "no obstacle 0"),
    (lambda busy: cjps.TimedSearcher(busy, "jps"), ValueError, "these do: bitboard, sipp"),
    (lambda busy: cjps.TimedSearcher(busy.grid), TypeError, "expected cjps.Reservations")])
def test_bad_arguments_change_nothing(call, error, message):
    busy = corridor()
    with pytest.raises(error, match=message):
        call(busy)
    assert busy.is_free((0, 0), 4)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it, 0))])
def test_copies_keep_obstacles_and_ids(duplicate):
    busy = corridor()
    busy.remove(busy.block((0, 0), 0))
    agent = busy.add([(0, 3), (0, 4), (0, 4), (0, 5)], 2)
    busy.block((0, 1), 0, 10**9)
    busy.grid[0, 4] = False
    searcher = duplicate(cjps.TimedSearcher(busy, "sipp"))
    path = duplicate(searcher.find((0, 0), (0, 2)))
    assert (searcher.algorithm, path.arrival, len(path.waypoints)) == ("sipp", 10**9 + 1, 3)
    searcher.reservations.remove(agent)
    assert searcher.reservations.is_free((0, 5), 7) and not busy.is_free((0, 5), 7)
    assert searcher.reservations.add(path) == 3


def test_both_forms_of_plan_give_rows_and_columns():
    for name in ("by-agent.plan", "by-time.plan"):
        assert [cells.tolist() for cells in cjps.load_plan(INPUTS / name)] == [
            [[0, 1], [0, 2], [1, 2]], [[2, 0], [2, 0], [2, 1]]]
    with pytest.raises(cjps.InputError, match=r"by-time.plan:6: agent 0, time 1: .* is a wall"):
        cjps.load_plan(INPUTS / "by-time.plan", cjps.Grid([[1, 1, 0], [1, 1, 1], [1, 1, 1]]))


@pytest.mark.parametrize("text, message", [
    ("", "the file is empty; expected a plan"),
    ("version 1\n", "looks like a scenario"),
    ("Agent 0:(0,0)->(0,1)\nAgent 1:(3,3)->(4,4)", ":2: agent 1, time 1: it jumps"),
    ("Agent 0:(0,0)->(0,1)\nAgent 2:(3,3)", ":2: expected agent 1, found '2'"),
    ("Agent 0:(0,0)->(0,", ":1: the line ends before '\\)'"),
    ("Agent 0:(0,0)(0,1)", ":1:14: expected '->'"),
    ("Agent 0:", ":1: the line ends before '\\('"),
    ("Agent 0:(0,0)->(-1,0)", "time 1: .* is outside the map"),
    ("agents=2\nsolution=\n0:(0,0),", ":3: time step 0 has 1 agents, and the plan has 2"),
    ("0:(0,0),\n2:(0,1),", ":2: expected time step 1"),
    ("agents=2\nsolved=0\nsolution=\n", ":2: the solver found no solution"),
    ("agents=2\nsolution=\n", "no time steps")])
def test_a_bad_plan_is_refused_with_its_line(tmp_path, text, message):
    (tmp_path / "my plan.txt").write_text(text)
    with pytest.raises(cjps.InputError, match=message):
        cjps.load_plan(tmp_path / "my plan.txt")


def test_pickles_of_the_first_release():
    searcher, path = pickle.loads((INPUTS.parent / "formats/pickle-timed-1.txt").read_bytes())
    assert path.waypoints.tolist() == [[0, 0, 0], [0, 0, 8], [0, 3, 11]]
    assert (searcher.algorithm, searcher.find((0, 0), (0, 3)).arrival) == ("sipp", 11)
    assert searcher.reservations.is_free((0, 5), 2) and not searcher.reservations.is_free((0, 5), 3)


def test_an_agent_can_vanish_and_a_block_can_be_endless():
    reservations = cjps.Reservations(cjps.Grid(np.ones((1, 3))))
    searcher = cjps.TimedSearcher(reservations)
    reservations.add([(0, 2), (0, 1)], 0, stays=False)
    assert searcher.find((0, 0), (0, 2)).arrival == 3
    reservations.add(searcher.find((0, 0), (0, 2), 10), stays=False)
    for each in (reservations, pickle.loads(pickle.dumps(reservations))):
        assert [each.is_free((0, 2), time) for time in (11, 12, 13)] == [True, False, True]
    reservations.block((0, 1), 0, np.inf)
    assert not reservations.is_free((0, 1), 1_000_000_000)


@pytest.mark.parametrize("text", [
    "Agent 0:(0,1,0)->(0,2,1)->", "Agent 0: (0,1,90)->(0,2,180)",
    "0:(1,0,X_PLUS),\n1:(2,0,Y_PLUS),"])
def test_a_third_field_of_a_plan_is_ignored(text):
    Path("plan.txt").write_text(text)
    assert cjps.load_plan("plan.txt")[0].tolist() == [[0, 1], [0, 2]]


def test_a_plan_whose_times_skip_steps_is_refused():
    Path("plan.txt").write_text("Agent 0:(0,1,0)->(0,2,7)->")
    with pytest.raises(cjps.InputError, match="plan.txt:1: the third fields look like times"):
        cjps.load_plan("plan.txt")
