"""--moves 4, through the whole harness."""

import json
from pathlib import Path

import pytest

from tools import BENCH, FAULTS, ROOT, bench, column, refusal, rows_of, script, write

FOUR = ["--moves", 4, "--alg", "jps,cjps,cjps-lm,astar,dijkstra", "--reps", 1]


def test_costs_stated_for_eight_moves_are_not_taken():
    done = bench("--scen", "a.scen", "--moves", 4, "--verify", "--paths")
    assert (column(done, "cost"), done.stderr) == (["5.00000000", "4.00000000"], "")
    assert column(done, "moves") == ["4", "4"]
    assert "no cost for four moves" in refusal("--scen", "a.scen", "--moves", 4, "--checkopt")


def test_a_scenario_with_a_cost_for_each_rule():
    done = bench("--scen", FAULTS / "costs/costs.scen", *FOUR, "--checkopt", "--format", "table")
    assert "four moves" in done.stdout and "2 of 2 stated costs match" in done.stdout


@pytest.mark.parametrize("command, scen", [
    (["synth", "--size", 40, "--density", "9%"], "x.map.scen"),
    (["perturb", "--map", "s.map", "--queries", 50, "--density", "9%"], "x.map.scen"),
    (["scale", "--scen", "s.map.scen"], "x.map.scen"),
    (["churn", "--scen", "s.map.scen", "--change", "holes"], "x.scen")])
def test_generated_costs_are_marked_with_their_rule(command, scen):
    bench("synth", "--size", 40, "--density", "9%", "--out", "s")
    bench(*command, "--moves", 4, "--out", "x")
    rows = rows_of(bench("--scen", scen, *FOUR, "--checkopt", "--verify", "--subopt"))
    assert {row["subopt_expanded"] for row in rows if row["alg"] in ("astar", "dijkstra")} == {"0"}
    assert bench("--scen", scen).stderr == ""
    assert "there is no cost" in refusal("--scen", scen, "--checkopt")


def test_a_trace():
    events = json.loads(bench("trace", "--scen", "a.scen", "--moves", 4).stdout)["events"]
    assert events[-1]["g"] == 5 and not any(event.get("suboptimal") for event in events)


def test_what_cannot_work():
    assert "'jps-g' needs eight" in refusal("--scen", "a.scen", "--moves", 4, "--alg", "jps-g")
    assert "expected 4 or 8" in refusal("--scen", "a.scen", "--moves", 6)
    write("s.ini", "alg = cjps\nalg = cjps-b\nscen = a.scen\nmoves = 8, 4")
    assert "s.ini:2: 'cjps-b' needs eight moves" in refusal("plan", "s.ini", "--out", "b")
    entry = f"eight={Path(BENCH).with_name('libGPPCentry.so')}"
    assert "is diagonal" in refusal("--scen", "a.scen", "--moves", 4, "--plugin", entry)


def test_no_report_pools_the_rules():
    write("s.ini", "alg = jps, cjps\nsize = 32\nmoves = 4, 8\nreps = 1\ncheckopt = true")
    write("c.ini", "alg = cjps\nscen = a.scen\nchange = obstacles\nmoves = 4, 8\nreps = 1")
    write("exp3.ini", "alg = jps, cjps\nscen = a.scen\nmoves = 4\nreps = 1")
    write("four.ini", "alg = jps, cjps\nscen = a.scen\nmoves = 4, 8\nreps = 1\nsubopt = true")
    script("batch.sh", "--out", "b", "s.ini", "c.ini", "exp3.ini", "four.ini")
    script("report.sh", "b", ROOT / "tests/formats/result-1.csv", "--out", "out")
    for table, with_four, with_eight in (("summary", 4, 4), ("churn", 1, 1), ("four", 1, 1)):
        lines = Path(f"out/tables/{table}.csv").read_text().splitlines()[1:]
        assert sum("4 moves" in line for line in lines) == with_four == len(lines) - with_eight
    assert not Path("out/tables/table4.csv").exists()
