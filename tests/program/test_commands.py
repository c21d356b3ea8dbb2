"""synth, perturb, scale and trace, and the scripts that draw and race."""

import json
import math
from pathlib import Path

import matplotlib.image
import pytest

from cjps_report.draw import read_trace
from tools import BENCH, INPUTS, ROOT, bench, column, refusal, rows_of, script, write

PRIMITIVES = {"cell", "rect", "path"}


def cells(name):
    return Path(name).read_text().splitlines()[4:]


def queries(name):
    return [[int(n) for n in line.split("\t")[4:8]]
            for line in Path(name).read_text().splitlines()[1:]]


def test_synth_draws_the_papers_map():
    bench("synth", "--size", 8, "--blockage", "50%", "--queries", 1, "--out", "s")
    assert cells("s.map") == ["@@@@@@@@", "@......@", "@....@.@", "@...@..@",
                              "@..@...@", "@.@....@", "@......@", "@@@@@@@@"]
    assert Path("s.map.scen").read_text() == "version 1\n0\ts.map\t8\t8\t1\t1\t6\t6\t10.00000000\n"


def test_densities_share_queries_and_costs_are_true():
    for name, density in (("s", "0"), ("t", "10%")):
        bench("synth", "--size", 64, "--density", density, "--queries", 200, "--out", name)
    assert queries("s.map.scen") == queries("t.map.scen")
    assert {n for query in queries("s.map.scen") for n in query[:2]} == set(range(1, 9))
    assert {n for query in queries("s.map.scen") for n in query[2:]} == set(range(55, 63))
    before, after = ("".join(cells(name)).count(".") for name in ("s.map", "t.map"))
    assert after == before - before // 10
    done = bench("--scen", "t.map.scen", "--alg", "dijkstra", "--checkopt", "--reps", 1)
    assert "blocked_endpoint" not in column(done, "status")


def test_the_shipped_example_is_synths_default():
    bench("synth", "--out", "wall")
    assert Path("wall.map").read_text() == (ROOT / "maps/examples/wall.map").read_text()
    assert (Path("wall.map.scen").read_text()
            == (ROOT / "scenarios/examples/wall.map.scen").read_text())


def test_perturb_writes_the_map_that_a_run_searches():
    bench("synth", "--size", 64, "--out", "s")
    options = ["--scen", "s.map.scen", "--density", "5%", "--seed", 9]
    bench("perturb", *options, "--out", "p")
    direct = bench(*options, "--paths", "--reps", 1)
    saved = bench("--scen", "p.map.scen", "--paths", "--checkopt", "--reps", 1)
    for name in ("cost", "expanded", "path"):
        assert column(direct, name) == column(saved, name)


def test_scale():
    bench("scale", "--scen", "a.scen", "--factor", 2, "--out", "b")
    assert cells("b.map") == ["........"] * 2 + ["..@@...."] * 2 + ["........"] * 2
    assert queries("b.map.scen") == [[0, 0, 6, 4], [0, 2, 4, 2]]
    assert column(bench("--scen", "b.map.scen", "--checkopt"), "cost")[1] == "5.41421356"


def test_generators_refuse_what_they_cannot_do():
    assert "would replace the input" in refusal("scale", "--scen", "a.scen", "--out", "a")
    assert "past the limit" in refusal("scale", "--scen", "a.scen", "--factor", 9000, "--out", "b")
    assert "too few free cells" in refusal("synth", "--size", 8, "--density", "100%", "--out", "b")
    assert "must end in a name" in refusal("synth", "--out", "./")
    assert not list(Path().glob("b*"))


@pytest.mark.parametrize("alg", ["jps", "cjps", "cjps-lm", "astar", "dijkstra"])
def test_a_trace_follows_posthoc_and_agrees_with_the_run(alg):
    bench("synth", "--size", 48, "--density", "3%", "--queries", 4, "--out", "s")
    options = ["--scen", "s.map.scen", "--alg", alg]
    bench("trace", *options, "--query", 3, "--out", "s.trace.json")
    text = Path("s.trace.json").read_text()
    trace = json.loads(text)
    assert list(trace) == ["version", "views", "pivot", "events"]
    assert trace["version"] == "1.4.0" and trace["views"]["main"]
    assert {view["$"] for views in trace["views"].values() for view in views} <= PRIMITIVES

    events = trace["events"]
    assert [event["type"] for event in events[:2]] == ["source", "destination"]
    generated = {None}
    for event in events:
        assert event["id"] == 1 + event["y"] * 48 + event["x"]
        assert event["pId"] in generated or event["type"] in ("waypoint", "solution")
        assert event["g"] <= event["f"]
        if event["type"] == "generate":
            generated.add(event["id"])

    row = rows_of(bench(*options, "--last", 1, "--subopt"))[0]
    types = [event["type"] for event in events]
    assert types.count("expanding") == types.count("close") == int(row["expanded"])
    assert len(generated) - 1 == int(row["inserted"])
    assert types[-1] == "solution" and math.isclose(events[-1]["g"], float(row["cost"]))
    parents = {event["id"]: event["pId"] for event in events}  # as Posthoc follows them
    chain = [events[-1]["id"]]
    while parents[chain[0]]:
        chain.insert(0, parents[chain[0]])
    assert [1 + y * 48 + x for x, y in events[-1]["path"]] in (chain, chain[::-1])
    expanded = [event["f"] for event in events if event["type"] == "expanding"]
    # So these are the f that the search used. That of cjps-lm is sorted only into buckets.
    bucket_width = 2**29 / 1_311_738_121 if alg == "cjps-lm" else None
    keys = [f // bucket_width if bucket_width else f for f in expanded]
    assert keys == sorted(keys)
    search = read_trace(alg, text)
    assert search.scans.sum() == int(row["scanned"]) and not search.scans[search.walls].any()
    assert len(search.suboptimal) == int(row["subopt_expanded"])


def test_a_trace_of_a_changing_map_has_its_patches():
    done = bench("trace", "--scen", INPUTS / "dyn.scen", "--query", 1)
    events = json.loads(done.stdout)["events"]
    assert events[0]["map"] == [".@.", ".@."] and events[0]["walls"] == [[1, 0, 1], [1, 1, 1]]
    assert "solution" not in [event["type"] for event in events]
    assert refusal("trace", "--scen", "a.scen", "--query", 2).endswith("has queries 0 to 1")


@pytest.mark.parametrize("scen", ["a.scen", INPUTS / "blocked_ends.map.scen"])
def test_draw_puts_algorithms_side_by_side(scen):
    script("draw.sh", "--scen", scen, "--alg", "jps,cjps,astar", "--out", "p.png")
    height, width, _ = matplotlib.image.imread("p.png").shape
    assert width > 3 * height


def test_draw_passes_on_a_refusal():
    done = script("draw.sh", "--scen", "a.scen", "--alg", "bfs", "--out", "p.png", status=2)
    assert "unknown algorithm 'bfs'" in done.stderr


@pytest.mark.parametrize("cost, status", [("4.41421", 0), ("4.5", 1)])
def test_compare_peers_checks_costs_and_takes_the_best_peer(cost, status):
    Path("a.scen").rename("a.map.scen")
    write("peer", f"""#!/bin/sh
case $2 in jps2) time=3000000 ;; *) time=2000000 ;; esac
printf 'time\\tcost\\n%s\\t{cost}\\n%s\\t4\\n' $time $time
""").chmod(0o755)
    done = script("speed/compare_peers.py", ".", "--authors", "./peer", "--bench", BENCH,
                  "--rounds", 1, status=status)
    line = [cell.strip() for cell in done.stdout.splitlines()[2].split("|")]
    assert line[4:6] == ["6.00", "4.00"]
    assert 4 / float(line[6]) == pytest.approx(float(line[2]), abs=0.01, rel=0.05)
    assert ("query 0 costs 4.5" in done.stderr) == (status == 1)


def test_the_docs_show_the_example_that_is_compiled():
    example = (ROOT / "tests/consumer/example.cpp").read_text()
    assert f"```cpp\n{example}```" in (ROOT / "docs/cpp.md").read_text()
