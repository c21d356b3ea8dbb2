"""The report, on results whose right tables are known."""

import csv
import json
import os
from pathlib import Path

import pytest

from cjps_report.findings import Findings
from cjps_report.paper_tables import paper_tables
from cjps_report.results import load
from cjps_report.speedups import students_t
from cjps_report.table import SIGNIFICANT, Cell, Table, to_csv, to_latex, to_markdown
from tools import FAULTS, INPUTS, MAP, ROOT, bench, script, write

FIRST_FORMAT = ROOT / "tests/formats"
CROWDED = {"size": "512", "blockage": "0.75", "density": "0.2", "scale": "1"}


def result_file(name, tags, rows, scen="a.scen"):
    """A real result file, with these values put into its rows."""
    result = json.loads((FIRST_FORMAT / "result-1.json").read_text())
    result["manifest"]["options"].update(tags=tags, scen=scen)
    result["rows"] = [{**result["rows"][0], **row} for row in rows]
    return write(name, json.dumps(result))


def verdicts(results):
    return {claim.text: claim.verdict for claim in Findings(results).times}


def test_results_of_the_first_format_still_open():
    for name in ("result-1.csv", "result-1.json"):
        rows = load([FIRST_FORMAT / name]).rows
        assert list(rows["alg"]) == ["jps", "cjps"] * 2
        assert list(rows["map"]) == ["corridor_gap.map"] * 4
        assert list(rows["expanded"]) == [1] * 4 and list(rows["subopt_expanded"]) == [0] * 4


def test_table_1_pools_a_domain_and_states_what_is_missing():
    for name, counts in (("x", [(10, 5, 1), (20, 5, 2)]), ("y", [(70, 20, 3)])):
        result_file(f"r/{name}.json", {"suite": "table1"}, [
            {"map": name, "query": query, "expanded": expanded, "subopt_expanded": sub,
             "subopt_propagated": subp} for query, (expanded, sub, subp) in enumerate(counts)],
            scen=f"scenarios/iron/{name}.scen")
    lines = to_markdown(paper_tables(load([Path("r")]))["table1"]).splitlines()
    assert "| iron | 2 of 35 | 33.3 | *5065* | 20.0 | *3962* | 30.0 | *43* | 20.0 | *88* |" in lines
    assert "| dao | 0 of 156 | n/a | *215* | n/a | *62* | n/a | *30* | n/a | *64* |" in lines


def test_synthetic_tables_give_median_and_range_beside_the_paper():
    tags = {"suite": "exp1-density", **CROWDED}
    for seed, time in enumerate([3000, 9000, 4000]):
        result_file(f"r/{seed}.json", tags, [
            {"seed": seed, "alg": "jps", "time_ns": time, "expanded": 20, "inserted": 40},
            {"seed": seed, "alg": "cjps", "time_ns": 1000, "expanded": 10, "inserted": 30}])
    results = load([Path("r")])
    table = paper_tables(results)["table2a"]
    row = list(csv.DictReader(to_csv(table).splitlines()))[-1]
    runtime = [row[f"runtime{end}"] for end in ("", " min", " max", " paper")]
    assert runtime == ["4", "3", "9", "0.96"]
    assert (row["r (%)"], row["seeds"], row["hp-opt"], row["expd cost"]) == ("20", "3", "1.5", "2")
    assert r"4.00 & \textit{0.96} \\" in to_latex(table) and "(3.00--9.00)" in to_latex(table)
    assert set(verdicts(results).values()) == {"no data"}  # none is from the paper's scanner


@pytest.mark.parametrize("times, verdict", [
    ([7500, 7400, 7600], "holds"), ([6500, 6600, 6400], "does not hold"),
    ([7500, 7100, 7900], "too close to call"), ([9000], "too close to call")])
def test_a_verdict_follows_the_spread_over_repetitions(times, verdict):
    file = result_file("r.json", {"suite": "exp3-paper"}, [
        {"density": 0.001, "alg": "jps", "times_ns": times},
        {"density": 0.001, "alg": "cjps", "times_ns": [1000] * len(times)}],
        scen="scenarios/iron/x.scen")
    claim = "With 0.1% random obstacles, CJPS is up to 7 times as fast on large game maps"
    assert verdicts(load([file]))[claim] == f"{verdict} (on 1 of 35 iron maps)"


@pytest.mark.parametrize("times, verdict, line", [
    ([930, 990, 970, 950, 940], "holds", "that hold"),
    ([1020, 1060, 1030, 1040, 1050], "does not hold", "that do not hold"),
    ([930, 1010, 1050, 990, 1020], "too close to call", "that are too close to call")])
def test_a_verdict_follows_the_spread_over_seeds(times, verdict, line):
    for seed, time in enumerate(times):
        result_file(f"r/{seed}.json", {"suite": "exp1-density-paper", **CROWDED}, [
            {"seed": seed, "alg": "jps", "times_ns": [time] * 2},
            {"seed": seed, "alg": "cjps", "times_ns": [1000] * 2}])
    claim = "With 20% random obstacles, CJPS is slower than JPS"
    assert verdicts(load([Path("r")]))[claim] == verdict
    script("report.sh", "r", "--out", "out")
    opening = Path("out/README.md").read_text().split("\n## ")[0]
    assert f"Claims {line} (1):\n\n- {claim}.\n" in opening


def test_changing_maps_get_total_time_against_the_rate():
    bench("synth", "--size", 32, "--density", "5%", "--out", "s")
    write("s.ini", "alg = cjps, cjps-lm\nscen = s.map.scen\nchange = holes\nrate = 0.1, 1\n"
                   "queries = 20\nreps = 1\ncheckopt = true\n")
    script("batch.sh", "--out", "b", "s.ini")
    script("report.sh", "b", "--out", "out")
    rows = list(csv.DictReader(Path("out/tables/churn.csv").read_text().splitlines()))
    summary = json.loads(Path("b/results/s-0002.json").read_text())["summary"]
    assert [row["per query"] for row in rows] == ["0.1", "1"]
    assert float(rows[1]["cjps-lm"]) == pytest.approx(summary["algorithms"][1]["total_ns"] / 20e3)
    assert Path("out/figures/churn.png").exists()


def test_a_users_own_files_with_awkward_names():
    name = "=a_b|$x^{2}$&%#[1]<i>.map"
    write(name, MAP)
    bench("--map", name, "--scen", "a.scen", "--alg", "astar,cjps", "--out", "r.csv")
    bench("--scen", "a.scen", "--density", "10%", "--out", "r.json")
    script("report.sh", "r.csv", "r.json", "--out", "out")
    readme = Path("out/README.md").read_text()
    assert r"| =a\_b\|\$x^{2}\$\&%\#\[1\]\<i\>.map | 0 | cjps (CSV) | astar | 2 |" in readme
    assert "| a.map | 10 | cjps (" in readme and "Claims about" not in readme
    assert (r"=a\_b\textbar{}\$x\textasciicircum{}\{2\}\$\&\%\#{[}1{]}\textless{}i"
            in Path("out/tables/summary.tex").read_text())
    assert f"\n'{name},0,astar," in Path("out/tables/summary.csv").read_text()
    assert sorted(os.listdir("out/figures")) == [
        f"{name}.{kind}" for name in ("cactus", "profile", "speedup-by-domain", "time-by-length")
        for kind in ("pdf", "png")]


def test_unfinished_jobs_and_failed_checks_are_stated():
    write("s.ini", "alg = cjps\nscen = a.scen\nseed = 1, 2\n")
    bench("plan", "s.ini", "--out", "b")
    Path("b/results").mkdir()
    write("a.map", MAP.replace("@", "."))
    bench("--scen", "a.scen", "--checkopt", "--out", "b/results/s-0001.json", status=1)
    script("report.sh", "b", "--out", "out")
    readme = Path("out/README.md").read_text()
    assert "Missing: 1 jobs have no result (the first is s-0002)" in readme
    assert "a check failed in s-0001.json" in readme


@pytest.mark.parametrize("name, change, message", [
    ("result-1.json", lambda text: text[:-30], "invalid JSON"),
    ("result-1.json", lambda text: text.replace('_version": 1', '_version": 9'), "version 9 is"),
    ("result-1.json", lambda text: "{}", "r: not a result file"),
    ("result-1.csv", lambda text: text.replace(",1,cjps", ",one,cjps"), "r:5: query is 'one'"),
    ("result-1.csv", lambda text: text + text.splitlines()[1], "r:6: repeats an earlier row"),
    ("result-1.csv", lambda text: MAP, "r:1: not a result file of cjps-bench: no column 'map'"),
])
def test_bad_result_files(name, change, message):
    write("r", change((FIRST_FORMAT / name).read_text()))
    assert message in script("report.sh", "r", "--out", "out", status=2).stderr
    assert not Path("out").exists()


@pytest.mark.parametrize("save", [
    lambda text: text.replace(",", ";").replace("0.001", "0,001"), lambda text: text.upper()[:60]
    + text[60:], lambda text: text.replace(",", "\t").encode("utf-8-sig"),
    lambda text: "sep=;\r\n" + text.replace(",", ";").replace("\n", ";;\r\n;;;\r\n"),
    lambda text: "   \n" + text + " \n"])
def test_a_result_that_a_spreadsheet_saved_again(save):
    text = (FAULTS / "report-csv/ok.csv").read_text().replace("jps,0,", "jps,0.001,")
    clean = load([write("r.csv", text)]).rows
    assert list(clean["density"]) == [0.001] * 2
    assert load([write("r.csv", save(text))]).rows.equals(clean)


def test_a_result_file_must_be_utf8():
    write("r.csv", (FAULTS / "report-csv/ok.csv").read_text().encode("utf-16"))
    message = script("report.sh", "r.csv", "--out", "out", status=2).stderr
    assert "r.csv:1: is not UTF-8 text; save it as UTF-8" in message


def test_a_row_of_totals_is_refused_at_its_line():
    done = script("report.sh", FAULTS / "report-csv/total.csv", "--out", "out", status=2)
    assert "total.csv:4: alg is '', so this is no query's result" in done.stderr


def test_accented_names_under_an_ascii_locale():
    text = (FAULTS / "report-csv/ok.csv").read_text().replace("a.map,1,jps", "a.map,0,jps-é")
    write("r.csv", text.replace("a.map", "café.map"))
    ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    script("report.sh", "r.csv", "--out", "out", env=ascii_only)
    assert "| café.map | 0 | jps-é | jps |" in Path("out/README.md").read_text("utf-8")


def test_an_old_matplotlib_is_refused():
    write("old/matplotlib-3.4.3.dist-info/METADATA", "Name: matplotlib\nVersion: 3.4.3\n")
    done = script("report.sh", "--help", status=2, env={**os.environ, "PYTHONPATH": "old"})
    assert "matplotlib 3.5 or later" in done.stderr


def test_the_report_into_a_closed_pipe_needs_no_message():
    reader, writer = os.pipe()
    os.close(reader)
    assert not script("report.sh", FIRST_FORMAT / "result-1.csv", "--out", "out", stdout=writer,
                      status=2).stderr


def test_someone_elses_readme_is_kept():
    write("README.md", "mine")
    done = script("report.sh", FIRST_FORMAT / "result-1.csv", "--out", ".", status=2)
    assert "is not a report" in done.stderr and Path("README.md").read_text() == "mine"


def by_domain(*files):
    script("report.sh", *files, "--out", "out")
    return list(csv.DictReader(Path("out/tables/by-domain.csv").read_text().splitlines()))


@pytest.mark.parametrize("scenarios", [["a.scen", INPUTS / "open.map.scen"], [INPUTS / "dyn.scen"]])
def test_the_program_and_the_report_give_the_same_speed_ups(scenarios):
    bench("--scen", *scenarios, "--alg", "astar,cjps-lm", "--domain", "x", "--out", "r.json")
    summary = json.loads(Path("r.json").read_text())["summary"]["algorithms"][1]
    line = by_domain("r.json")[1]
    for title, key in [("speed-up", "speedup"), ("with set-up", "overall_speedup")]:
        assert [float(line[title + end]) for end in ("", " low", " high")] == pytest.approx(
            [summary[key], *summary[f"{key}_interval"]], 1e-6)


def test_students_quantile():
    assert [*map(students_t, (1, 5, 500))] == pytest.approx([12.706205, 2.570582, 1.964720], 1e-6)


def test_the_domain_is_the_scenarios_folder():
    for folder in ("dao", "my maps"):
        write(f"{folder}/a.map", MAP)
        write(f"{folder}/a.scen", Path("a.scen").read_text())
    bench("--scen", "dao/a.scen", "my maps/a.scen", "--out", "r.csv")
    assert [line["domain"] for line in by_domain("r.csv")] == ["dao", "my maps"]


def test_two_scanners_are_kept_apart_and_repeated_runs_are_averaged():
    for name, scanner in [("a", "paper"), ("b", "portable"), ("c", "portable")]:
        bench("--scen", "a.scen", "--scanner", scanner, "--out", f"{name}.json")
    times = [json.loads(Path(f"{name}.json").read_text())["summary"]["algorithms"][0]["time_ns"]
             for name in "abc"]
    assert [(line["algorithm"], line["solved"], float(line["time (ns)"]))
            for line in by_domain("a.json", "b.json", "c.json")] == [
        ("cjps (paper)", "2", times[0]), ("cjps (portable)", "2", (times[1] + times[2]) / 2)]


@pytest.mark.parametrize("suite, algorithms", [("exp3", "cjps,astar"), ("four", "jps,cjps,astar")])
def test_a_suites_name_hides_no_algorithm_and_the_rows_run_are_stated(suite, algorithms):
    bench("--scen", "a.scen", "--alg", algorithms, "--tag", f"suite={suite}", "--last", 2,
          "--every", 2, "--out", "r.json")
    assert [line["algorithm"] for line in by_domain("r.json")] == algorithms.split(",")
    assert f"| {suite} | 10 | 1 in 2 of the last 2 |" in Path("out/README.md").read_text()


def test_small_values_keep_their_digits():
    table = Table("t", "T", ["x"], {"seconds": 2, "time": SIGNIFICANT}, units={"time": "ns"},
                  rows={("a",): [Cell(0.00042), Cell(1234)], ("b",): [Cell(0), Cell(56789)]})
    assert (r"seconds & time ($\mu$s) \\" in to_latex(table)
            and "a & 0.00042 & 1.23 \\\\\nb & 0.00 & 56.8" in to_latex(table))


def version(name, machine, mine, cost=3.0, alone=False):
    """Results in which the whole machine, and the second algorithm, are slower by these factors."""
    noise = [1.0, 1.01, 0.99, 1.02, 0.98, 1.0, 1.9, 1.01, 0.99, 1.0]
    rows = [{"alg": "jps", "cost": 3.0, "times_ns": [round(1000 * machine)] * 10},
            {"alg": "cjps", "cost": cost, "times_ns": [round(500 * machine * mine * n)
                                                       for n in noise]}]
    return result_file(name, {}, rows[alone:])


@pytest.mark.parametrize("machine, mine, alone, status", [
    (1, 1, False, 0), (1, 1.2, False, 1), (1, 1.055, False, 0), (1.4, 1, False, 0),
    (0.7, 1.2, False, 1), (1, 1.2, True, 1)])
def test_a_comparison_fails_only_if_the_whole_interval_is_above(machine, mine, alone, status):
    files = version("old.json", 1, 1, alone=alone), version("new.json", machine, mine, alone=alone)
    done = script("report.sh", "--compare", *files, "--fail-above", 1.05, status=status)
    line = next(line for line in done.stdout.splitlines() if "| cjps |" in line)
    assert float(line.split(" | ")[4].split()[0]) == pytest.approx(mine, abs=0.003)
    assert ("regression: cjps on maps" in done.stderr) == bool(status)


def test_a_comparison_lists_what_changed():
    done = script("report.sh", "--compare", version("old.json", 1, 1), version("new.json", 1, 1, 4),
                  "--out", "out")
    assert done.stdout.splitlines()[-2:] == [
        "Costs and counts that changed: 1.",
        "cjps on corridor_gap.map, query 0, seed 1: cost was 3, and is 4"]
    assert "cost was 3" in Path("out/README.md").read_text()


@pytest.mark.parametrize("arguments, message", [
    (["--compare", "r.csv", "r.csv", "--fail-above", 1.1], "needs intervals"),
    (["--compare", "r.csv", FIRST_FORMAT / "result-1.csv"], "no query of one algorithm in common"),
    (["r.csv", "--out", "out", "--fail-above", 1.1], "--fail-above needs --compare"),
    (["r.csv", "--compare", "r.csv", "r.csv"], "and no others"), (["r.csv"], "and --out")])
def test_bad_comparisons(arguments, message):
    bench("--scen", "a.scen", "--out", "r.csv")
    assert message in script("report.sh", *arguments, status=2).stderr
