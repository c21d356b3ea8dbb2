"""Maps with no scenario, and several scenarios at once."""

import json
from collections import Counter
from pathlib import Path

import pytest

from cjps_report.results import load
from tools import COSTS, INPUTS, MAP, SCEN, bench, column, refusal, rows_of, script, write

# A lone cell, a pair, and a component of six that bends back on itself.
ISLANDS = "type octile\nheight 3\nwidth 6\nmap\n.@.@.@\n@@...@\n..@.@@\n"


def pairs(*options):
    return [tuple(int(row[f"{end}_{axis}"]) for end in ("start", "goal") for axis in "xy")
            for row in rows_of(bench(*options, "--reps", 1))]


def test_random_queries_are_uniform_over_connected_pairs():
    write("a.map", ISLANDS)
    drawn = Counter(pairs("--map", "a.map", "--queries", 8000))
    assert len(drawn) == 2 + 6 * 5
    for pair, count in drawn.items():
        assert count == pytest.approx(1000 if pair[0] < 2 else 200, rel=0.3)
    done = bench("--map", "a.map", "--queries", 50, "--verify")
    assert set(column(done, "status")) == {"found"}


def test_a_seed_names_the_queries_for_every_command():
    bench("synth", "--size", 40, "--out", "s")
    options = ["--map", "s.map", "--queries", 20, "--seed", 3]
    drawn = pairs(*options)
    assert drawn == pairs(*options, "--density", "5%") != pairs(*options[:4])
    bench("perturb", *options, "--density", "5%", "--out", "p")
    assert pairs("--scen", "p.map.scen", "--checkopt") == drawn
    bench("churn", *options, "--out", "c")
    assert sorted(pairs("--scen", "c.scen", "--checkopt")) == sorted(drawn)


def test_a_suite_of_maps():
    write("s.ini", "alg = jps, cjps\nmap = *.map\nqueries = 7\nseed = 1, 2\nreps = 1")
    script("batch.sh", "--out", "b", "s.ini")
    assert len(load([Path("b")]).rows) == 7 * 2 * 2


@pytest.mark.parametrize("options, message", [
    (["--map", "a.map"], "--scen is required, or else --map with --queries"),
    (["--queries", 5, "--scen", "a.scen"], "--queries takes the place of --scen"),
    (["--map", "a.map", "--queries", 5, "--checkopt"], "a.map: query 0: there is no cost column"),
    (["--map", "lone.map", "--queries", 5], "lone.map: no two free cells are connected"),
    (["--scen", "a.scen", "a.scen"], "--scen: a.scen is named twice")])
def test_refusals(options, message):
    write("lone.map", "type octile\nheight 2\nwidth 2\nmap\n.@\n@.\n")
    assert refusal(*options).startswith(message)


def test_several_scenarios_have_a_line_for_each_map_and_a_total():
    write("more.scen", SCEN)
    write("other floor/a.scen", SCEN)
    write("other floor/a.map", MAP)
    options = ["--scen", "a.scen", "more.scen", "other floor/a.scen", INPUTS / "dyn.scen",
               "--alg", "jps,cjps", "--checkopt"]
    bench(*options, "--out", "r.json")
    result = json.loads(Path("r.json").read_text())
    maps = result["summary"]["maps"]
    assert [(each["map"], each["queries"]) for each in maps] == [
        ("a.map", 4), ("other floor/a.map", 2), ("dyn.scen", 3)]
    assert result["summary"]["algorithms"][1]["total_ns"] == pytest.approx(
        sum(each["algorithms"][1]["total_ns"] for each in maps))
    assert len(result["manifest"]["inputs"]) == 7

    lines = bench(*options, "--format", "table").stdout.splitlines()
    assert lines[0].startswith("3 maps: 9 queries")
    assert [line[:24].split()[-1] for line in lines[4:12]] == ["jps", "cjps"] * 4
    assert lines[11].startswith("total") and lines[-1] == "checked: 9 of 9 stated costs match"

    done = bench(*options)
    assert column(done, "cost")[:8:2] == COSTS * 2 and column(done, "scen")[4] == "more.scen"
    assert len(load([write("r.csv", done.stdout), Path("r.json")]).rows) == 2 * 18
