"""The main job: its options, its results, and how it ends."""

import hashlib
import json
import math
import os
import pty
import resource
import shutil
import signal
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from tools import BENCH, COSTS, MAP, ROOT, SCEN, bench, column, refusal, rows_of, write

WALL = ROOT / "scenarios/examples/wall.map.scen"
COLUMNS = ("map,query,alg,density,seed,start_x,start_y,goal_x,goal_y,status,cost,expanded,inserted,"
           "scanned,diagonal_steps,time_ns,update_ns")
no_sanitizer = pytest.mark.skipif(b"__asan_init" in Path(BENCH).read_bytes(),
                                  reason="ASan needs more address space than the cap")


def limit(kind, amount):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (amount, amount))}


def untimed(done):
    return [{key: row[key] for key in row if not key.endswith("_ns")} for row in rows_of(done)]


def test_columns():
    last = ",domain,inputs,first_steps_ns,max_step_ns\n"
    assert bench("--scen", "a.scen").stdout.startswith(COLUMNS + ",moves" + last)
    done = bench("--scen", "a.scen", "--subopt", "--paths", "--alg", "jps2,jps2-prune2")
    assert done.stdout.startswith(
        COLUMNS + ",subopt_expanded,subopt_inserted,subopt_propagated,path,moves,rescanned" + last)
    assert column(done, "alg") == ["jps", "cjps"] * 2
    assert column(done, "query") == ["0", "0", "1", "1"]
    assert column(done, "path")[0] in ("0 0;2 0;3 1;3 2", "0 0;0 2;3 2")


def test_counts_on_a_corridor():
    write("a.map", "type octile\nheight 2\nwidth 5\nmap\n.....\n@@@@.\n")
    write("a.scen", "0 a.map 0 0 4 1")
    jps, astar = rows_of(bench("--scen", "a.scen", "--alg", "jps,astar"))
    # The start, the bend and the goal; the start scans the corridor once for each of two quadrants.
    assert (jps["expanded"], jps["inserted"], jps["scanned"]) == ("3", "3", "9")
    assert (astar["expanded"], astar["inserted"], astar["scanned"]) == ("6", "6", "0")


def test_cjps_saves_the_work_that_the_paper_says():
    rows = rows_of(bench("--scen", WALL, "--alg", "jps,jps-g,jps-b,cjps,astar", "--density", "0.1%",
                         "--last", 2, "--subopt", "--reps", 1, "--verify"))

    def total(alg, name):
        return sum(int(row[name]) for row in rows if row["alg"] == alg)

    assert total("cjps", "scanned") * 10 < total("jps", "scanned")
    assert total("cjps", "diagonal_steps") * 5 < total("jps", "diagonal_steps")
    assert total("cjps", "subopt_expanded") * 5 < total("jps", "subopt_expanded")
    assert (total("jps-b", "subopt_inserted") < total("jps-g", "subopt_inserted")
            < total("jps", "subopt_inserted"))
    assert 0 < total("jps", "subopt_propagated") < total("jps", "subopt_expanded")
    assert total("astar", "subopt_expanded") == 0


def test_last_every_jobs_and_scanner_change_no_row():
    options = ["--scen", WALL, "--density", "0.2%", "--reps", 1]
    whole = untimed(bench(*options, "--last", 30))
    assert untimed(bench(*options, "--last", 7, "--jobs", 3, "--scanner", "portable")) == whole[-7:]
    assert untimed(bench(*options, "--last", 30, "--every", 7, "--scanner", "paper")) == whole[::7]
    assert whole[-1]["query"] == "99"
    assert ([row["expanded"] for row in whole]
            != column(bench(*options, "--last", 30, "--seed", 2), "expanded"))


def test_json():
    options = ["--scen", "a.scen", "--alg", "jps,cjps", "--reps", 5, "--paths", "--verify"]
    bench(*options, "--tag", "note=a=b", "--out", "r.json")
    result = json.loads(Path("r.json").read_text())
    assert result["format_version"] == 1
    for row, text in zip(result["rows"], rows_of(bench(*options)), strict=True):
        assert list(row) == [*text, "times_ns"]
        assert f"{row['cost']:.8f}" == text["cost"]
        assert ";".join(f"{x} {y}" for x, y in row["path"]) == text["path"]
        assert len(row["times_ns"]) == 5 and row["time_ns"] == statistics.median(row["times_ns"])
    manifest = result["manifest"]
    assert all(manifest[key] for key in ("version", "commit", "compiler", "cpu"))
    assert manifest["options"]["tags"] == {"note": "a=b"}
    assert manifest["inputs"][1] == {"file": "a.map",
                                     "sha256": hashlib.sha256(MAP.encode()).hexdigest()}
    cjps = result["summary"]["algorithms"][1]
    assert cjps["speedup_interval"][0] <= cjps["speedup"] <= cjps["speedup_interval"][1]
    assert result["summary"]["checks"]["verified"] == 4


def test_set_up_has_its_own_clock():
    options = ["--scen", WALL, "--density", "1%", "--last", 9, "--alg", "jps,cjps-lm", "--reps", 3]
    result = json.loads(bench(*options, "--format", "json").stdout)
    jps, lm = result["summary"]["algorithms"]
    assert (jps["setup_ns"], jps["index_bytes"], jps["break_even_queries"]) == (0, 0, None)
    assert lm["setup_ns"] > 0 and 78 < lm["index_bytes"] / 512**2 < 92
    assert lm["total_ns"] == pytest.approx(lm["setup_ns"] + 9 * lm["time_ns"])
    assert lm["slowest_ns"] == max(row["time_ns"] for row in result["rows"][1::2])
    saving = jps["time_ns"] - lm["time_ns"]
    assert lm["break_even_queries"] == (math.ceil(lm["setup_ns"] / saving) if saving > 0 else None)
    assert "pays after" in bench(*options, "--format", "table").stdout
    assert "set-up" not in bench("--scen", "a.scen", "--format", "table").stdout


def test_landmarks_save_expansions_in_either_direction():
    rows = rows_of(bench("--scen", WALL, "--density", "1%", "--last", 6, "--alg", "cjps-lm,cjps",
                         "--reps", 1, "--subopt", "--verify", "--jobs", 2))
    for lm, cjps in zip(rows[::2], rows[1::2], strict=True):
        assert 2 * int(lm["subopt_expanded"]) < int(lm["expanded"]) < int(cjps["expanded"]) / 2


def test_a_terminal_gets_a_table_and_a_progress_bar():
    ours, theirs = pty.openpty()
    subprocess.run([BENCH, "--scen", "a.scen", "--alg", "jps,cjps", "--density", "10%", "--verify"],
                   stdout=theirs, stderr=theirs, check=True)
    os.write(theirs, b"end")
    screen = ""
    while not screen.endswith("end"):
        screen += os.read(ours, 4096).decode()
    assert "\r[" in screen
    assert "obstacles added: 10% (1 cell), seed 1" in screen
    assert "checked: 4 of 4 answers verified against Dijkstra" in screen
    table = screen.split("\r\n")[3:6]
    assert table[0].endswith("speed-up (95% CI)") and len({len(line) for line in table}) == 1


@pytest.mark.parametrize("options, message", [
    (["--density", "101%"], "--density: '101%' is above 100%"),
    (["--density", "5"], "--density: '5' is above 100%; a percentage needs its % sign"),
    (["--density", "-1%"], "--density: '-1%' is negative"),
    (["--density", "nan"], "--density: expected a share"),
    (["--density", "90%"],
     "a.map: too few free cells: a density of 90% needs 9 obstacles, and only 7"),
    (["--density", "1%", "--checkopt"], "--checkopt: the stated costs do not hold"),
    (["--reps", "0"], "--reps: expected a whole number from 1"),
    (["--last", "0"], "--last: expected a whole number of at least 1"),
    (["--jobs", "1.5"], "--jobs: expected a whole number"),
    (["--seed", "-1"], "--seed: expected a whole number of at least 0"),
    (["--alg", "jps,dfs"], "--alg: unknown algorithm 'dfs'; known: jps, jps-g, jps-b, cjps, "),
    (["--alg", "jps,"], "--alg: unknown algorithm ''"),
    (["--alg", "jps,jps2"], "--alg: 'jps' is named twice"),
    (["--scanner", "neon"], "--scanner: no scanner 'neon' on this CPU; it has: portable"),
    (["--format", "xml"], "--format: expected table, csv or json"),
    (["--out", ""], "--out: the value is empty"),
    (["--out", "./a.scen"], "./a.scen: the output would replace the input a.scen"),
    (["--out", "a.map"], "a.map: the output would replace the input a.map"),
    (["--out", "."], ".: cannot write: it is a folder"),
    (["--out", "no/r.csv"], "no/r.csv: cannot write: No such file or directory"),
    (["--out", "/dev/full"], "/dev/full: cannot write: No space left on device"),
    (["--fast"], "unexpected argument '--fast'; see cjps-bench --help"),
])
def test_bad_options(options, message):
    assert refusal("--scen", "a.scen", *options).startswith(message)
    assert sorted(os.listdir()) == ["a.map", "a.scen"]
    assert (Path("a.map").read_text(), Path("a.scen").read_text()) == (MAP, SCEN)


def test_help_and_version():
    assert "Examples:\n  cjps-bench --map" in bench("--help").stdout
    assert "Examples:\n  cjps-bench synth" in bench("synth", "--help").stdout
    assert bench("--version").stdout.startswith("cjps-bench 1.")
    assert refusal().startswith("--scen is required")


@pytest.mark.parametrize("name, in_csv, in_json", [
    (b'a,"b".map', '"a,""b"".map"', 'a,"b".map'),
    (b"=1+1.map", "\"'=1+1.map\"", "=1+1.map"),
    (b"@x.map", "\"'@x.map\"", "@x.map"),
    (b"caf\xe9.map", "caf\\xe9.map", "caf\\xe9.map"),
    (b"a\x1b[2J\n.map", "a\\x1b[2J\\x0a.map", "a\\x1b[2J\\x0a.map"),
    ("é.map".encode(), "é.map", "é.map"),
])
def test_names_stay_text(name, in_csv, in_json):
    options = ["--scen", "a.scen", "--map", os.fsdecode(b"./" + name)]
    assert refusal(*options).startswith(f"./{in_json}: cannot open")
    write(os.fsdecode(name), MAP)
    assert bench(*options).stdout.split("\n")[1].startswith(f"{in_csv},0,")
    assert json.loads(bench(*options, "--format", "json").stdout)["rows"][0]["map"] == in_json
    assert bench(*options, "--format", "table").stdout.startswith(f"{in_json} (4 x 3)")


def test_out_replaces_a_file_through_a_link_and_keeps_its_mode():
    write("old.csv", "old").chmod(0o640)
    os.symlink("old.csv", "r.csv")
    bench("--scen", "a.scen", "--out", "r.csv")
    assert COSTS[0] in Path("old.csv").read_text()
    assert Path("r.csv").is_symlink() and Path("old.csv").stat().st_mode & 0o777 == 0o640


def assert_only_the_old_result():
    assert Path("r.json").read_text() == "old"
    assert sorted(os.listdir()) == ["a.map", "a.scen", "r.json"]


def test_a_write_that_fails_halfway_keeps_the_old_result():
    write("r.json", "old")
    assert refusal("--scen", "a.scen", "--out", "r.json",
                   **limit(resource.RLIMIT_FSIZE, 100)) == "r.json: cannot write: File too large"
    assert_only_the_old_result()


def test_ctrl_c_while_writing_keeps_the_old_result():
    write("r.json", "old")
    write("a.scen", "0 a.map 0 0 0 0\n" * 100_000)
    with subprocess.Popen(
            [BENCH, "--scen", "a.scen", "--reps", "1", "--out", "r.json"],
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        while not any(size_of(file) for file in Path().glob(".cjps-*")):
            assert process.poll() is None
            time.sleep(0.001)
        process.send_signal(signal.SIGINT)
    assert process.returncode == -signal.SIGINT
    assert_only_the_old_result()


def size_of(file):
    try:
        return file.stat().st_size
    except FileNotFoundError:
        return 0


@pytest.mark.parametrize("command", [["--scen", "a.scen"], ["trace", "--scen", "a.scen"], ["-h"]])
def test_a_closed_pipe_needs_no_message(command):
    reader, writer = os.pipe()
    os.close(reader)
    assert bench(*command, stdout=writer, status=2).stderr == ""


@pytest.mark.parametrize("command, mark", [([], COSTS[0]), (["trace"], '"solution"')])
@pytest.mark.parametrize("name", ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_standard_output_by_any_name_is_appended_to(command, mark, name):
    os.symlink("/dev/stdout", "link")
    with write("log.csv", "earlier\n").open("a") as log:
        bench(*command, "--scen", "a.scen", "--out", name, stdout=log)
    text = Path("log.csv").read_text()
    assert text.startswith("earlier\n") and mark in text
    assert sorted(os.listdir()) == ["a.map", "a.scen", "link", "log.csv"]


def test_commands_that_write_several_files_refuse_standard_output():
    assert refusal("synth", "--out", "-").endswith("so it needs a PREFIX")
    assert refusal("plan", "s.ini", "--out", "-").endswith("so it needs a FOLDER")


def test_a_dangling_link_is_written_through():
    os.mkdir("results")
    os.symlink("today.csv", "results/latest.csv")
    bench("--scen", "a.scen", "--out", "results/latest.csv")
    assert Path("results/latest.csv").is_symlink()
    assert COSTS[0] in Path("results/today.csv").read_text()


# The run would warn of this scenario's cost, so a lone error shows that it never began.
@pytest.mark.parametrize("out, cause", [
    ("n" * 300, "File name too long"), ("loop", "Too many levels of symbolic links"),
    ("astray", "No such file or directory"), ("/dev/fd/77", "it is not open for writing")])
def test_what_cannot_be_written_is_refused_before_the_run(out, cause):
    write("a.scen", SCEN.replace("4.0", "5.0"))
    os.symlink("loop", "loop")
    os.symlink("no/r.csv", "astray")
    assert refusal("--scen", "a.scen", "--out", out) == f"{out}: cannot write: {cause}"


@pytest.mark.skipif(os.geteuid() != 0, reason="needs a second user")
def test_another_users_file_in_a_sticky_folder_is_refused_before_the_run():
    with tempfile.TemporaryDirectory() as shared:
        os.chmod(shared, 0o1777)
        write(f"{shared}/a.map", MAP)
        write(f"{shared}/a.scen", SCEN.replace("4.0", "5.0"))
        write(f"{shared}/r.csv", "old").chmod(0o666)
        message = refusal("--scen", "a.scen", "--out", "r.csv", cwd=shared, user=65534,
                          executable=shutil.copy(BENCH, shared))
    assert message.startswith("r.csv: cannot write: it is another user's")


@no_sanitizer
def test_out_of_memory():
    write("r.json", "old")
    write("a.scen", "0 a.map 0 0 0 0\n" * 1000)
    assert refusal("--scen", "a.scen", "--reps", 1_000_000, "--out", "r.json",
                   **limit(resource.RLIMIT_AS, 1 << 30)) == "out of memory"
    assert_only_the_old_result()


@no_sanitizer
@pytest.mark.parametrize("megabytes", range(56, 68))
def test_landmarks_leave_memory_for_the_search(megabytes):
    bench("synth", "--size", 1024, "--queries", 2, "--out", "s")
    done = bench("--scen", "s.map.scen", "--alg", "cjps-lm", "--checkopt", "--format", "json",
                 **limit(resource.RLIMIT_AS, megabytes << 20))
    assert 0 < json.loads(done.stdout)["summary"]["algorithms"][0]["index_bytes"] < 48 << 20


@no_sanitizer
@pytest.mark.parametrize("height, width, message", [
    (32768, 1, "a.map:3: a map of 1 x 32768 cells is past the limit of 32767 cells a side"),
    (16385, 16384, "a.map:3: a map of 16384 x 16385 cells is past the limit of 268435456 cells"),
    (2**32, 2**32, "a.map:3: a map of 4294967296 x 4294967296 cells is past the limit"),
    (10**30, 1, f"a.map:2: the height is '{10**30}', which is too large"),
    (16384, 16384, "a.map:6:1: too few rows: the file ends after 1, and the height is 16384"),
])
def test_hostile_headers_allocate_nothing(height, width, message):
    write("a.map", f"type octile\nheight {height}\nwidth {width}\nmap\n" + "." * 16384)
    assert refusal("--scen", "a.scen", **limit(resource.RLIMIT_AS, 30 << 20)).startswith(message)


@pytest.mark.parametrize("name", ["big_open.map", "plate.3dmap"])
def test_the_query_limit_ends_a_built_in_search(name):
    scenario = next(ROOT.glob(f"*/*/{name}.*scen"))
    options = ["--scen", scenario, "--alg", "dijkstra", "--verify", "--query-limit", 1e-6,
               "--last", 1]
    (row,) = rows_of(bench(*options))
    assert (row["status"], row["time_ns"], row["cost"], row["expanded"]) == (
        "timeout", "1000", "", "")
    table = bench(*options, "--format", "table").stdout
    assert "for the 0 queries that all algorithms solved" in table
    assert column(bench(*options[:4], "--query-limit", 500, "--reps", 1, "--last", 1),
                  "status") == ["found"]
