"""The report keeps every row, and pools only the rows of one query."""

import json
import random
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from cjps_report.by_domain import domain_tables
from cjps_report.compare import compare
from cjps_report.domain_figures import domain_figures
from cjps_report.errors import ReportError
from cjps_report.overview import overview_table
from cjps_report.resampling import Resampler
from cjps_report.results import Results, load
from cjps_report.speedups import Comparison
from tools import INPUTS, MAP, ROOT, bench, script, write

TEMPLATE = (ROOT / "tests/formats/result-1.json").read_text()


def write_result(file, rows, passed=True, **manifest):
    result = json.loads(TEMPLATE)
    result["manifest"].update(manifest)
    result["summary"]["checks"]["passed"] = passed
    result["rows"] = [{**result["rows"][0], "times_ns": [1000, 1010, 990], **row} for row in rows]
    return write(file, json.dumps(result))


def write_random_runs(directory, generator, commits):
    """Returns the true identity of each row: its inputs, its query, its algorithm and its build."""
    identities = []
    for number in range(generator.randint(2, 9)):
        domain, name, cells, plan, commit = map(generator.choice, (
            ["a", "b"], ["m.map", "n.map"], ["111", "222"], ["", "333", "444"], commits))
        rows = [{"domain": domain, "map": name, "query": query, "alg": alg, "agents": 0,
                 "plan": plan and "paths.txt",
                 "inputs": f"map:{cells}" + (plan and f"+plan:{plan}"),
                 "status": generator.choice(["found"] * 3 + ["no_path", "blocked_endpoint"])}
                for query in generator.sample(range(4), 3) for alg in ("jps", "cjps")]
        write_result(f"{directory}/{number}.json", rows, commit=commit)
        identities += [(domain, plan, name, cells, row["query"], row["alg"], commit)
                       for row in rows]
    return identities


@pytest.mark.parametrize("seed", range(12))
def test_a_report_neither_loses_nor_merges_rows(seed):
    expected = write_random_runs("r", random.Random(seed), ["abc", "def"])
    results = load([Path("r")])
    comparison = Comparison(results, results.rows)
    rows = comparison.rows
    for columns, part in [(["instance", "alg"], lambda each: each),
                          (["group"], lambda each: (*each[:2], each[-1]))]:
        pairs = set(zip(rows[columns].itertuples(index=False), map(part, expected), strict=True))
        assert len(pairs) == len(dict(pairs)) == len(set(map(part, expected)))
    assert rows["weight"].sum() == pytest.approx(len(set(expected)))
    assert len(domain_tables(comparison)[0].rows) == len({(*e[:2], *e[5:]) for e in expected})
    assert len(overview_table(rows).rows) == len({(*e[:4], *e[5:]) for e in expected})


@pytest.mark.parametrize("seed", range(12))
def test_a_comparison_accounts_for_every_row(seed):
    old, new = (write_random_runs(side, random.Random(seed), ["abc"]) for side in ("old", "new"))
    Path("new/0.json").unlink()
    new = new[6:]
    differences = compare(Path("old"), Path("new"))
    assert sum(cells[0].value for cells in differences.table.rows.values()) == len(set(new))
    missing = Counter(each[5] for each in old if each not in new)
    assert {line for line in differences.failures if "missing" in line} == {
        f"{count} rows of {alg} are missing from new, and are left out"
        for alg, count in missing.items()}


@pytest.mark.parametrize("rows, passed, message", [
    ([{"alg": "jps"}, {"alg": "cjps", "status": "no_path"}], True, "cjps no longer finds a path"),
    ([{"alg": "jps"}, {"alg": "cjps", "status": "timeout"}], True, "cjps no longer finds a path"),
    ([{"alg": "jps"}, {"alg": "cjps"}], False, "a check failed in new.json"),
    ([{"alg": "jps"}], True, "1 rows of cjps are missing"), ([], False, "there are no rows")])
def test_a_broken_build_is_a_regression(rows, passed, message):
    old = write_result("old.json", [{"alg": alg, "status": "found"} for alg in ("jps", "cjps")])
    new = write_result("new.json", [{"status": "found", **row} for row in rows], passed)
    assert any(message in line for line in compare(old, new).regressions(3))


def test_a_comparison_refuses_other_inputs_and_names_other_processors():
    bench("--scen", "a.scen", "--out", "old.json")
    result = json.loads(Path("old.json").read_text())
    result["manifest"]["cpu"] = "Z80"
    assert "then Z80" in compare(Path("old.json"), write("z.json", json.dumps(result))).notes[0]
    write("a.map", MAP.replace("@", "."))
    bench("--scen", "a.scen", "--out", "new.csv")
    with pytest.raises(ReportError, match="a.map .* different inputs"):
        compare(Path("old.json"), Path("new.csv"))


@pytest.mark.parametrize("options", [
    ["--scen", "a.scen", INPUTS / "open.map.scen"], ["--scen", "a.scen", "--density", "10%"],
    ["--scen", INPUTS / "dyn.scen"], ["--scen", "a.scen", "--agents", 1],
    ["--scen", "a.scen", "--costs", "+c.costs", "--blocked-chars", "#"],
    ["--map", INPUTS / "floor.yaml", "--queries", 2, "--density", "10%"]])
def test_a_result_without_hashes_gets_those_of_its_manifest(options):
    write("+c.costs", ". 2\n")
    for name in ("r.json", "r.csv"):
        bench(*options, "--reps", 1, "--out", name)
    result = json.loads(Path("r.json").read_text())
    expected = [row.pop("inputs") for row in result["rows"]]
    old = write("old.json", json.dumps(result))
    assert all(expected) and list(load([old]).rows["inputs"]) == expected
    differences = compare(old, Path("r.csv"))
    assert differences.notes + differences.failures + differences.changes == []


def test_the_times_of_a_comparison_agree_with_its_ratio():
    old, new = (write_result(name, [{"alg": "jps", "times_ns": [base] * 3},
                                    {"alg": "cjps", "times_ns": [own] * 3}])
                for name, base, own in (("old.json", 100, 200), ("new.json", 150, 330)))
    cells = list(compare(old, new).table.rows.values())[1]
    assert [cell.value for cell in cells] == pytest.approx([1, 1.1, 200, 220])


def test_figures_have_a_panel_for_each_group_and_no_blocked_endpoints():
    results = load([write_result("r.json", [
        {"domain": domain, "query": query, "alg": alg, "status": status, "cost": 3, "time_ns": time}
        for domain in "ab" for query, status, times in [(0, "found", (1000, 40_000)),
                                                        (1, "blocked_endpoint", (30, 0))]
        for alg, time in zip(("jps", "_old"), times)])])
    comparison = Comparison(results, results.rows)
    figures = {plot.name: plot.figure
               for plot in domain_figures(comparison.rows, domain_tables(comparison)[0])}
    for name in ("cactus", "profile", "time-by-length"):
        assert [axes.get_title() for axes in figures[name].axes[1:]] == ["a", "b"]
        assert figures[name].legends[0].texts[1].get_text().endswith("_old")
    slow = max(figures["profile"].axes[1].lines, key=lambda line: line.get_xdata()[0])
    assert (slow.get_xdata()[0], slow.get_drawstyle()) == (40, "steps-post")


def test_a_name_that_the_font_lacks_gets_one_message():
    bench("--scen", "a.scen", "--domain", "日本", "--out", "r.csv")
    assert script("report.sh", "r.csv", "--out", "out").stderr.count("\n") == 1


@pytest.mark.parametrize("seed_count", [2, 3, 5])
def test_intervals_over_few_seeds_cover_the_true_value(seed_count):
    generator = np.random.default_rng(1)
    resampler = Resampler(Results())
    covered = []
    for _ in range(400):
        rows = pd.DataFrame({"seed": range(seed_count), "x": generator.lognormal(size=seed_count)})
        draws = resampler.over_seeds(rows, lambda own: resampler.exactly(own["x"].iloc[0]))
        covered.append(np.quantile(draws, 0.025) < 1 < np.quantile(draws, 0.975))
    assert 0.92 < np.mean(covered) < 0.98
