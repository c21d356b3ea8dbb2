"""Changing workloads, and cjps-lm on them."""

import json
from pathlib import Path

import pytest

from tools import MAP, bench, column, refusal, rows_of, write


@pytest.fixture(autouse=True)
def crowded(folder):
    bench("synth", "--size", 96, "--density", "8%", "--queries", 30, "--out", "s")


def churn(*options, out="night shift"):
    bench("churn", "--scen", "s.map.scen", *options, "--out", out)
    return Path(f"{out}.scen").read_text()


def blocked(query):
    trace = bench("trace", "--scen", "night shift.scen", "--query", query).stdout
    return {n for n, c in enumerate("".join(json.loads(trace)["events"][0]["map"])) if c == "@"}


def walls():
    return {n for n, c in enumerate("".join(Path("s.map").read_text().split()[7:])) if c == "@"}


@pytest.mark.parametrize("change, rate, patches", [
    ("obstacles", 3, 1 + 2 * 3 * 199), ("blocks", 0.1, 1 + 2 * 19), ("holes", 0.05, 1 + 9)])
def test_costs_are_true_and_changes_come_at_their_rate(change, rate, patches):
    text = churn("--change", change, "--rate", rate, "--queries", 200, "--density", "2%")
    assert (text.count("\nP "), text.count("\nQ ")) == (patches, 200)
    done = bench("--scen", "night shift.scen", "--alg", "cjps-lm,dijkstra", "--checkopt",
                 "--verify", "--reps", 2)
    assert done.stderr == "" and "blocked_endpoint" not in column(done, "status")


def test_obstacles_move_and_keep_their_number():
    churn("--density", "1%")
    first, second, last = blocked(0), blocked(1), blocked(29)
    assert len(first - walls()) == len(last - walls()) == (96 * 96 - len(walls())) // 100
    assert len(first ^ second) == 2 and walls() < last


def test_blocks_leave_the_walls_that_they_covered():
    churn("--change", "blocks", "--size", 5, "--density", "0")
    assert walls() < blocked(29) != blocked(0) and len(blocked(29) - walls()) <= 25


def test_holes_only_free_cells():
    churn("--change", "holes")
    assert walls() == blocked(0) > blocked(1) > blocked(29)
    assert len(blocked(0) - blocked(1)) <= 16


def test_a_seed_names_the_workload():
    assert churn("--seed", 4) == churn("--seed", 4) != churn("--seed", 5)


def test_the_index_is_kept_up_alike_in_every_pass_and_trace():
    churn("--queries", 300, "--change", "holes", "--rate", 0.1)
    options = ["--scen", "night shift.scen", "--alg", "cjps,cjps-lm", "--reps", 1]
    expanded = [int(n) for n in column(bench(*options), "expanded")]
    assert sum(expanded[1::2]) * 2 < sum(expanded[::2])
    again = rows_of(bench(*options, "--jobs", 3, "--verify", "--scanner", "portable"))
    assert [int(row["expanded"]) for row in again] == expanded
    trace = bench("trace", *options[:2], "--alg", "cjps-lm", "--query", 299).stdout
    assert trace.count('"type":"expanding"') == expanded[-1]


@pytest.mark.parametrize("options, message", [
    (["--change", "doors"], "--change: expected obstacles, blocks or holes"),
    (["--rate", "-1"], "--rate: expected changes per query"),
    (["--change", "blocks"], "a square of side 8 does not fit"),
    (["--density", "100%"], "too few free cells"),
    (["--change", "holes", "--size", 1], "the map has no wall to dig in")])
def test_refusals(options, message):
    write("a.map", MAP.replace("@", "."))
    assert refusal("churn", "--scen", "a.scen", *options, "--out", "x").startswith(message)
    assert not list(Path().glob("x*"))
