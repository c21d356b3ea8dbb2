"""GPPC entries as plug-ins: good ones, and each way to misbehave."""

import csv
import hashlib
import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from tools import BENCH, INPUTS, ROOT, bench, column, refusal, rows_of, run, script, write

ENTRIES = ROOT / "tests/entries"
OURS = Path(BENCH).with_name("libGPPCentry.so")


@pytest.fixture(scope="module")
def libraries(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my compiled entries")
    unruly = ["-std=c++23", ENTRIES / "unruly.cpp"]
    classic = ["-std=c++11", f"-I{ENTRIES}", ROOT / "src/gppc/classic_adapter.cpp",
               ENTRIES / "classic.cpp"]
    for name, arguments in {
        "astar": ["-O2", ENTRIES / "astar.cpp"], "unruly": unruly,
        "nameless": [*unruly, "-DNAMELESS"], "symbolic": [*unruly, "-Wl,-Bsymbolic"],
        "classic": classic, "of-2014": [*classic, "-DFORM_OF_2014"],
        "not-const": [*classic, "-DNOT_CONST"],
    }.items():
        run("c++", "-shared", "-fPIC", f"-I{ROOT}/src/gppc", *arguments,
            "-o", folder / f"{name}.so")
    return folder


@pytest.fixture(autouse=True)
def files(folder, libraries, monkeypatch):
    for library in libraries.iterdir():
        os.symlink(library, library.name)
    write("a.map", "type octile\nheight 3\nwidth 4\nmap\n....\n....\n@...\n")
    write("a.scen", "version 1\n0 a.map 4 3 0 0 2 0 2\n0 a.map 4 3 0 0 3 0 3\n")
    write("d.patch", "type patch patches 1 patch 0 height 1 width 1 map @")
    write("d.scen", "version 2 height 3 width 4 cost 1 octile patch d.patch commands\nP 0 0 0 2\n"
                    "Q 0 0 0 2 0 2\nP 1 0 3 2\nP 1 0 2 2\nQ 1 0 0 3 0 3\nQ 1 0 0 2 2 -1\n")
    os.mkdir("scratch")
    monkeypatch.setenv("TMPDIR", str(folder / "scratch"))
    monkeypatch.setenv("MODE", "good")
    yield
    assert os.listdir("scratch") == []


def unruly(*options, scen="a.scen", **more):
    return bench("--scen", scen, "--plugin", "mine=unruly.so", "--reps", 2, *options, **more)


@pytest.mark.parametrize("library", ["astar.so", OURS])
def test_a_plug_in_is_checked_like_a_built_in_algorithm(library):
    done = bench("--scen", *sorted(INPUTS.glob("*.scen")), "--plugin", f"mine={library}", "--alg",
                 "mine,cjps", "--verify", "--checkopt", "--subopt", "--reps", 1, "--jobs", 2)
    rows = rows_of(done)
    for mine, ours in zip(rows[::2], rows[1::2], strict=True):
        assert (mine["alg"], mine["status"], mine["cost"]) == ("mine", ours["status"], ours["cost"])
        assert mine["inserted"] == mine["scanned"] == mine["subopt_inserted"] == ""


def test_our_entry_follows_a_changing_map_for_more_than_one_turn():
    bench("synth", "--size", 77, "--density", "9%", "--out", "s")
    bench("churn", "--scen", "s.map.scen", "--change", "blocks", "--size", 9, "--queries", 4200,
          "--out", "c")
    done = bench("--scen", "c.scen", "--plugin", f"entry={OURS}", "--alg", "entry,cjps-lm",
                 "--checkopt", "--paths", "--reps", 1, "--no-warmup")
    assert column(done, "path")[::2] == column(done, "path")[1::2]
    assert int(column(done, "update_ns")[2]) > 0


@pytest.mark.parametrize("scen, freed", [("a.scen", ["0"] * 6), ("d.scen", ["1"] * 6)])
def test_the_kits_promises_are_kept_and_globals_and_prints_do_no_harm(scen, freed):
    done = unruly("--plugin", "twin=unruly.so", "--verify", "--checkopt", "--paths", scen=scen)
    assert column(done, "alg")[:3] == ["cjps", "mine", "twin"]
    assert column(done, "path")[3:6] == ["0 0;3 0"] * 3
    assert "searching" not in done.stdout and "searching" in done.stderr
    assert [line.split()[2] for line in done.stderr.splitlines() if "freed" in line] == freed


def test_the_summary_and_manifest_of_a_suboptimal_plug_in(monkeypatch):
    monkeypatch.setenv("MODE", "detour")
    assert "but Dijkstra's is 3 " in unruly("--verify", status=1).stderr
    assert "a plug-in that is not optimal" in unruly("--checkopt", status=1).stderr
    unruly("--verify", "--max-ratio", 1.66, status=1)
    options = ["--verify", "--checkopt", "--max-ratio", 1.67, "--format"]
    assert "1.3333        1.6667" in unruly(*options, "table").stdout
    result = json.loads(unruly(*options, "json").stdout)
    cjps, mine = result["summary"]["algorithms"]
    assert (cjps["worst_ratio"], mine["expanded"], mine["index_bytes"]) == (1, None, None)
    assert mine["setup_ns"] > 0 and mine["speedup_interval"]
    assert result["manifest"]["inputs"][-1] == {
        "file": "unruly.so", "sha256": hashlib.sha256(Path("unruly.so").read_bytes()).hexdigest()}


@pytest.mark.parametrize("mode, cause", [
    ("none", "no path was found, but Dijkstra has"), ("second thoughts", "no path was found"),
    ("fickle", "the answer changed between passes")])
def test_wrong_answers_fail_the_check(mode, cause, monkeypatch):
    monkeypatch.setenv("MODE", mode)
    assert f"a.scen:3: mine: {cause}" in unruly("--verify", "--max-ratio", 9, status=1).stderr


@pytest.mark.parametrize("mode, cause", [
    ("short", "the path does not run from the start to the goal"),
    ("leap", "the segment from (0, 0) to (3, 1) is not straight or diagonal"),
    ("outside", "the path leaves the map at (0, 999)"),
    ("wall", "the path enters the blocked cell (0, 2)"),
    ("corner", "the path cuts a corner from (0, 1) to (1, 2)"),
    ("endless", "the path is endless"), ("null", "the path has a length, but is a null pointer"),
    ("empty piece", "an empty piece of a path is marked incomplete"),
    ("crash", "it crashed (Aborted)"), ("exit", "it exited with status 0"),
    ("throw", "it threw an exception: no such node"),
    ("crash in a change", "in gppc_map_change: it crashed")])
def test_misbehaviour_names_the_plug_in_and_the_query(mode, cause, monkeypatch):
    monkeypatch.setenv("MODE", mode)
    write("r.csv", "old")
    assert ("d.scen:6: the plug-in 'mine' (unruly.so) failed on query 1, from (0, 0) to (3, 0): "
            + cause) in unruly("--out", "r.csv", scen="d.scen", status=2).stderr
    assert Path("r.csv").read_text() == "old"


@pytest.mark.parametrize("mode, function", [
    ("in preprocessing", "preprocess_init_map"), ("at the start", "search_init"),
    ("at the end", "free_data")])
def test_a_crash_outside_a_query_names_the_function(mode, function, monkeypatch):
    monkeypatch.setenv("MODE", f"crash {mode}")
    assert f"(unruly.so) failed in gppc_{function}: it crashed" in unruly(status=2).stderr


def test_an_entrys_work_at_exit_is_done(monkeypatch):
    unruly()
    assert Path("exits").read_text().split() == ["destructor", "finaliser"] * 4
    monkeypatch.setenv("MODE", "crash at exit")
    assert unruly("--verify").stderr.count("failed in its exit handlers: it crashed") == 1


def test_a_name_that_the_c_library_has_too(monkeypatch):
    monkeypatch.setenv("MODE", "clash")
    monkeypatch.setenv("ASAN_OPTIONS", "handle_segv=0")
    assert "link it with -Wl,-Bsymbolic" in unruly(status=2).stderr
    bench("--scen", "a.scen", "--plugin", "mine=symbolic.so", "--verify")


@pytest.mark.parametrize("when, message, kept", [
    ("", "d.scen:6: the plug-in 'mine' (unruly.so) failed on query 1, from (0, 0) to (3, 0): "
     "in gppc_get_path: it did not return within the time limit of 0.5 s", 1),
    (" in a change", "to (3, 0): in gppc_map_change: it did not return", 1),
    (" in loading", "cannot be used: it did not return", 0),
    (" in preprocessing", "in gppc_preprocess_init_map: it did not return", 0),
    (" at the start", "in gppc_search_init: it did not return", 0),
    (" at the end", "in gppc_free_data: it did not return", 3),
    (" at exit", "in its exit handlers: it did not return", 0)])
def test_the_time_limit_ends_any_call_and_loses_no_result(when, message, kept, monkeypatch):
    monkeypatch.setenv("MODE", "hang" + when)
    done = unruly("--time-limit", 0.5, "--no-warmup", "--verify", scen="d.scen", status=2)
    assert message in done.stderr and done.stderr.count("error") == 1
    assert (column(done, "alg").count("cjps"), column(done, "alg").count("mine")) == (3, kept)


def test_a_run_that_the_time_limit_cut_short_has_a_summary_and_a_report(monkeypatch):
    monkeypatch.setenv("MODE", "hang")
    write("b.map", Path("a.map").read_text())
    write("b.scen", "0 b.map 0 0 2 0 2")
    write("c.scen", "0 a.map 0 0 1 0 1")
    options = ["--scen", "b.scen", "a.scen", "c.scen", "--plugin", "mine=unruly.so", "--alg",
               "mine,cjps", "--time-limit", 0.5]
    assert "baseline" in bench(*options, "--format", "table", status=2).stdout
    bench(*options, "--out", "r.json", status=2)
    result = json.loads(Path("r.json").read_text())
    assert [row["alg"] for row in result["rows"]] == ["mine"] + ["cjps"] * 4
    summary = result["summary"]
    assert [len(each["algorithms"]) for each in [*summary["maps"], summary]] == [2, 1, 1]
    assert (summary["checks"]["passed"], summary["checks"]["time_limits_passed"]) == (False, 1)
    script("report.sh", "r.json", "--out", "out")
    assert "a check failed in r.json" in Path("out/README.md").read_text()


def test_the_time_limit_is_for_one_call(monkeypatch):
    monkeypatch.setenv("MODE", "slow")
    bench("--scen", "a.scen", "--plugin", "mine=unruly.so", "--reps", 30, "--time-limit", 2)
    assert "seconds above 0" in refusal("--scen", "a.scen", "--time-limit", 0)


def test_a_batch_goes_on_past_the_time_limit(monkeypatch):
    monkeypatch.setenv("MODE", "hang")
    write("b.scen", "0 a.map 0 0 2 0 2")
    write("s.ini", "alg = cjps, mine\nplugin = mine=unruly.so\nscen = [ab].scen\ntime-limit = .5")
    script("batch.sh", "--out", "b", "s.ini", status=1)
    assert os.listdir("b/results") == ["s-0002.json"]
    assert len(json.loads(Path("b/logs/s-0001.output").read_text())["rows"]) == 2


def test_ctrl_c_ends_a_plug_in_that_hangs(monkeypatch):
    monkeypatch.setenv("MODE", "hang")
    with subprocess.Popen([BENCH, "--scen", "a.scen", "--plugin", "mine=unruly.so"],
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                          stderr=subprocess.PIPE) as process:
        while not Path("hanging").exists():
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=60)  # ends when no process holds the pipe
    assert process.returncode == -signal.SIGINT


@pytest.mark.parametrize("plugin, message", [
    ("mine=nameless.so", "(nameless.so) cannot be used: it has no function gppc_get_name"),
    ("mine=a-library-that-is-missing.so", "missing.so) cannot be used: "),
    ("mine=a.map", "(a.map) cannot be used: "), ("mine=cut.so", "(cut.so) cannot be used: "),
    ("unruly.so", "--plugin: expected NAME=FILE"), ("jps2=unruly.so", "the name 'jps2' is taken"),
    ("a,b=unruly.so", "has a comma")])
def test_a_library_that_cannot_be_used(plugin, message):
    write("cut.so", Path("unruly.so").read_bytes()[:200])
    assert message in refusal("--scen", "a.scen", "--plugin", plugin)


def test_the_docs_show_the_entry_that_is_compiled():
    entry = (ENTRIES / "astar.cpp").read_text()
    assert f"```cpp\n{entry}```" in (ROOT / "docs/tutorial.md").read_text()


def test_out_never_replaces_a_plug_in():
    assert "would replace the input" in unruly("--out", "unruly.so", status=2).stderr


@pytest.mark.parametrize("form", ["classic", "of-2014", "not-const"])
def test_a_classic_entry_runs_on_fixed_maps_only(form):
    classic = ["--plugin", f"old={form}.so"]
    assert column(bench("--scen", "a.scen", *classic, "--verify"), "cost")[3] == "3.00000000"
    assert "cannot follow the changing map of d.scen" in refusal("--scen", "d.scen", *classic)
    write("a.scen", "0 a.map 3 0 0 0")
    assert "classic: the path is endless" in bench("--scen", "a.scen", *classic, status=2).stderr


def test_suites_batches_and_the_report():
    write("own.so", Path("astar.so").read_bytes())
    write("s.ini", "alg = mine, cjps\nplugin = mine=own.so\nsize = 32\ndensity = 5%\nreps = 2\n"
                   "verify = true\nmax-ratio = 1.5\n")
    script("batch.sh", "--out", "b", "s.ini")
    bench("--scen", "a.scen", "--plugin", "mine=own.so", "--out", "r.csv")
    script("report.sh", "b", "r.csv", "--out", "out")
    lines = [line.split(" | ") for line in Path("out/tables/summary.md").read_text().splitlines()]
    assert [line[7] for line in lines if line[2].startswith("mine")] == ["n/a"] * 2
    write("own.so", Path("unruly.so").read_bytes())
    assert "another build of the plug-in 'mine'" in refusal("plan", "s.ini", "--out", "b")


def weighted(*options):
    return ["--scen", "a.scen", "--plugin", "v1.2=astar.so", "--reps", 1, *options]


def test_a_parameter_is_swept_wherever_its_plug_in_is_named():
    bench("synth", "--size", 48, "--density", "10%", "--queries", 9, "--out", "s")
    done = bench("--scen", "s.map.scen", "--plugin", "mine=astar.so", "--verify", "--max-ratio", 3,
                 "--param", "mine.weight=1, 3", "--alg", "mine,cjps,mine[weight=2]", "--reps", 1)
    assert column(done, "alg")[:4] == ["mine[weight=1]", "mine[weight=3]", "cjps", "mine[weight=2]"]
    ratios = [float(ratio or 1) for ratio in column(done, "cost_ratio")]  # empty with no path
    expanded = [*map(int, column(done, "expanded"))]
    assert set(ratios[::4]) == {1} and max(ratios[1::4]) > 1
    assert sum(expanded[1::4]) < sum(expanded[::4])


def test_several_parameters_combine():
    write("s.ini", "param = m.a=1,2\nalg = cjps, m, m[a=3,b=x]\nparam = m.b=x,y\nscen = a.scen\n"
                   "plugin = m=astar.so")
    bench("plan", "s.ini", "--out", "b")
    assert ("--alg=cjps,m[a=1,b=x],m[a=1,b=y],m[a=2,b=x],m[a=2,b=y],m[a=3,b=x]"
            in Path("b/jobs/s-0001.args").read_text().split("\0"))


@pytest.mark.parametrize("options, message", [
    (["--param", "v1.2.weight=0.5"], "it rejects the parameter 'weight' with the value '0.5'"),
    (["--param", "v1.2.wait=2"], "it rejects the parameter 'wait'"),
    (["--param", "cjps.weight=2"], "'cjps.weight' does not begin with a plug-in's name"),
    (["--param", "v1.2.weight=2", "--alg", "cjps"], "'weight' is for 'v1.2', which is not among"),
    (["--param", "v1.2.weight=2,2"], "'v1.2[weight=2]' is named twice"),
    (["--param", "v1.2.weight=2,"], "'weight=' lacks a name or a value"),
    (["--param", "v1.2.w=2", "--param", "v1.2.w=3"], "the parameter 'w' is given twice"),
    (["--param", "v1.2.w[0]=2"], "has a comma, a bracket"), (["--alg", "v1.2[w=2"], "lacks its"),
    (["--plugin", "u=unruly.so", "--param", "u.x=2"], "it takes no parameter 'x', as it has no")])
def test_bad_parameters(options, message):
    assert message in bench(*weighted(*options), status=2).stderr


NAMES = ["=1+1", "a,b;\"c\"", "50%_of_ε^2 & #[x]", "Time", "time", "file", "ノード"]


def test_counters_stay_text_all_the_way_to_latex(monkeypatch):
    monkeypatch.setenv("COUNTERS", "\n".join(["big", "inserted", *NAMES]))
    rows = rows_of(unruly())
    assert (rows[1]["big"], rows[1]["inserted"], rows[1]["'=1+1"]) == (str(2**64 - 1), "0", "1")
    assert (rows[0]["big"], rows[1]["ノード"]) == ("", "7")
    for file in ("r.csv", "r.json"):
        unruly("--out", file, "--domain", "@home_1")
        script("report.sh", file, "--out", "out")
        table = list(csv.DictReader(Path("out/tables/by-domain.csv").read_text().splitlines()))
        titles = ["'=1+1", *NAMES[1:4], "time (counter)", *NAMES[5:]]
        assert [table[1][title] for title in titles] == list("1234567")
        assert table[1]["domain"] == "'@home_1"
    if shutil.which("pdflatex"):
        write("p.tex", r"\documentclass{article}\usepackage{booktabs}\begin{document}"
                       r"\input{out/tables/by-domain}\input{out/tables/gppc}\end{document}")
        run("pdflatex", "-halt-on-error", "p.tex", stdin=subprocess.DEVNULL, errors="replace")


def test_a_counter_may_take_no_other_columns_name(monkeypatch):
    write("b.scen", "0 a.map 0 0 2 0 2")
    done = bench("--scen", "d.scen", "b.scen", "--verify", "--subopt", "--paths",
                 "--format", "json")
    columns = set(json.loads(done.stdout)["rows"][0])
    for name in {*columns, "Cost"} - {"expanded", "inserted", "scanned", "diagonal_steps"}:
        monkeypatch.setenv("COUNTERS", name)
        assert f"the counter '{name}' clashes with the column" in unruly(status=2).stderr
    for names, message in [("a\na", "'a' is given twice"), ("\n", "a counter has no name"),
                           ("x" * 64, "is past the limit"), ("a\tb", "has a control character")]:
        monkeypatch.setenv("COUNTERS", names)
        assert message in unruly(status=2).stderr


@pytest.mark.parametrize("scen", ["a.scen", "d.scen"])
@pytest.mark.parametrize("mode, limit", [("hang", 0.3), ("slow", 0.08)])
def test_a_query_that_hangs_is_one_timeout(scen, mode, limit, monkeypatch):
    monkeypatch.setenv("MODE", mode)  # each of three pieces is quicker than the limit
    write("a.scen", "0 a.map 0 0 2 0 2\n0 a.map 0 0 3 0 3\n0 a.map 1 0 2 0 1")
    write("d.scen", Path("d.scen").read_text().replace("0 0 2 2 -1", "1 0 2 0 1"))
    done = unruly("--query-limit", limit, "--verify", "--checkopt", "--out", "r.json", scen=scen)
    assert "mine passed the query limit (timeouts: 1)" in done.stderr
    result = json.loads(Path("r.json").read_text())
    assert [row["status"] for row in result["rows"]] == ["found"] * 3 + ["timeout"] + ["found"] * 2
    assert {len(row["times_ns"]) for row in result["rows"]} == {2}
    assert (result["rows"][3]["time_ns"], result["rows"][3]["cost"]) == (limit * 1e9, None)
    cjps, mine = result["summary"]["algorithms"]
    assert (cjps["solved"], mine["solved"], result["summary"]["compared"]) == (3, 2, 2)

    script("report.sh", "r.json", "--out", "out")
    assert "that all algorithms solved" in Path("out/README.md").read_text()
    table = list(csv.DictReader(Path("out/tables/by-domain.csv").read_text().splitlines()))
    assert [line["solved"] for line in table] == ["3", "2"]
    for line, summary in zip(table, (cjps, mine)):
        assert float(line["time (ns)"]) == pytest.approx(summary["time_ns"])


def test_the_competitions_measures(monkeypatch):
    write("l.map", "type octile\nheight 1\nwidth 30\nmap\n" + "." * 30)
    write("l.scen", "0 l.map 29 0 3 0 26\n0 l.map 9 0 3 0 6")
    monkeypatch.setenv("MODE", "slow")  # three calls of 30 ms, of which only the last moves
    results = json.loads(unruly("--alg", "mine", "--format", "json", scen="l.scen").stdout)
    for row in results["rows"]:
        assert row["first_steps_ns"] == row["time_ns"] > row["max_step_ns"] + 50e6 > 80e6
    monkeypatch.setenv("MODE", "slow end")  # the last call, of 30 ms, adds one step
    long, short = rows_of(unruly("--alg", "mine", scen="l.scen"))
    assert int(long["time_ns"]) - int(long["first_steps_ns"]) > 25e6
    assert short["time_ns"] == short["first_steps_ns"]
    for row in rows_of(bench("--scen", "d.scen", "--reps", 1)):
        assert int(row["max_step_ns"]) == int(row["time_ns"]) + int(row["update_ns"])

    peaks = {}
    for mode in ("good", "large"):
        monkeypatch.setenv("MODE", mode)
        cjps, mine = json.loads(unruly("--format", "json").stdout)["summary"]["algorithms"]
        peaks[mode] = mine["peak_bytes"]
    assert 38 << 20 < peaks["large"] - peaks["good"] < 52 << 20
    assert 3 <= mine["stored_bytes"] <= 11 and cjps["peak_bytes"] is cjps["stored_bytes"] is None


def test_a_plug_in_that_is_rebuilt_meanwhile_is_refused(monkeypatch):
    shutil.copy("unruly.so", "own.so")
    write("s.ini", "alg = mine\nplugin = mine=own.so\nscen = a.scen\nseed = 1, 2\nreps = 1")
    monkeypatch.setenv("MODE", "rebuilt")
    done = script("batch.sh", "--out", "b", "s.ini", status=1)
    assert done.stderr.count("(own.so) has changed during the run") == 1
    assert done.stderr.count("own.so has changed since this batch was planned") == 1
    assert os.listdir("b/results") == []
    done = bench("--scen", "d.scen", "--plugin", "mine=own.so", status=2)
    assert "has changed during the run" in done.stderr


def test_two_builds_of_a_plug_in_are_reported_apart():
    for build in ("astar", "unruly"):
        bench("--scen", "a.scen", "--plugin", f"mine={build}.so", "--out", f"{build}.json")
    script("report.sh", "astar.json", "unruly.json", "--out", "out")
    names = [line.split(",")[1] for line in Path("out/tables/by-domain.csv").read_text().split("\n")
             if line]
    assert names[1:] == ["cjps"] + [
        f"mine (build {hashlib.sha256(Path(f'{build}.so').read_bytes()).hexdigest()[:7]})"
        for build in ("astar", "unruly")]


def test_a_batch_in_which_every_job_failed_takes_a_new_build():
    shutil.copy("nameless.so", "own.so")
    write("s.ini", "alg = mine\nplugin = mine=own.so\nscen = a.scen\nseed = 1, 2\nreps = 1")
    script("batch.sh", "--out", "b", "s.ini", status=1)
    shutil.copy("astar.so", "own.so")
    assert script("batch.sh", "--out", "b", "s.ini").stderr.count("done: ") == 2


def test_each_call_of_a_classic_entry_is_measured():
    write("a.map", f"type octile\nheight 1\nwidth 20000\nmap\n{'.' * 20000}\n")
    write("a.scen", "version 1\n0 a.map 20000 1 0 0 19999 0 19999\n")
    (row,) = rows_of(bench("--scen", "a.scen", "--plugin", "mine=classic.so", "--alg", "mine",
                           "--checkopt", "--reps", 1))
    assert max(int(row["first_steps_ns"]), int(row["max_step_ns"])) < int(row["time_ns"])


def test_one_point_from_a_cell_to_itself_is_reported():
    write("a.scen", "version 1\n0 a.map 4 3 1 0 1 0 0\n")
    assert "kits reject that" in bench("--scen", "a.scen", "--plugin", "mine=classic.so").stderr
    assert bench("--scen", "a.scen", "--plugin", "mine=astar.so", "--verify").stderr == ""


def test_too_many_parameter_values_are_refused():
    values = ",".join(map(str, range(100)))
    sweeps = [word for name in "abcd" for word in ("--param", f"mine.{name}={values}")]
    assert refusal("--scen", "a.scen", "--plugin", "mine=unruly.so", *sweeps).endswith(
        "the parameters give 10000 algorithms, and a run may have at most 256")


def test_a_crash_is_named_although_sigchld_is_ignored():
    write("a.scen", "version 1\n0 a.map 4 3 2 0 0 0 2\n")
    done = bench("--scen", "a.scen", "--plugin", "mine=classic.so", status=2,
                 preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
    assert "it crashed (Aborted)" in done.stderr


def test_timeouts_are_counted_for_each_algorithm_and_give_no_percentile():
    done = bench("--scen", "a.scen", "--alg", "jps,cjps-lm", "--query-limit", 1e-9, "--format",
                 "table")
    assert "(timeouts: 4); cjps-lm: 2; jps: 2" in done.stderr and "0.00 us" not in done.stdout
