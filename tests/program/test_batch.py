"""Suites, plans, and batches under GNU Parallel."""

import csv
import json
import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from tools import BENCH, MAP, ROOT, SCEN, SCRIPTS, bench, refusal, script, with_programs, write

SUITE = "alg = jps, cjps\nscen = a.scen\nreps = 1\n"


def batch(*arguments, out="b", **options):
    return script("batch.sh", "--out", out, *arguments, **options)


def results(folder="b"):
    return {file.stem: json.loads(file.read_text())
            for file in sorted(Path(folder, "results").iterdir())}


def rows(folder):
    return {job: [{key: value for key, value in row.items() if "_ns" not in key}
                  for row in result["rows"]] for job, result in results(folder).items()}


def test_a_plan_has_a_job_for_each_combination():
    write("b.scen", SCEN)
    write("s.ini", "version = 1\nalg = jps\nalg = cjps  # compared\nscen = *.scen\n"
                   "density = 0, 10%\nseed = 4\nseed = 5\nsize = 16\nscale = 1, 2\ntimed = no\n")
    listed = bench("plan", "s.ini", "--out", "b").stdout.splitlines()
    assert listed == [f"s-{n:04} untimed" for n in range(1, 17)]
    arguments = Path("b/jobs/s-0008.args").read_text().split("\0")
    assert {"--scen=b.scen", "--alg=jps,cjps", "--density=0.1", "--seed=5"} < set(arguments)
    assert len(list(Path("b/maps").glob("*.map"))) == 8


@pytest.mark.parametrize("line, message", [
    ("rep = 3", "s.ini:4: unrecognised option 'rep'"),
    ("reps = 3", "s.ini:4: option 'reps' cannot be specified more than once"),
    ("verify = maybe", "s.ini:4: the argument ('maybe') for option 'verify' is invalid"),
    ("density = 1%, 200%", "s.ini:4: '200%' is above 100%"),
    ("= 1", "s.ini:4: expected 'key = value'"),
    ("re = 1", "s.ini:4: unrecognised option 're'"),
    ("seed = 1\nseed = 2, x", "s.ini:5: expected a whole number"),
    ("subopt = on\nSubopt = on", "s.ini:5: option 'subopt' cannot be specified more than once"),
    ("seed = 1, 1", "s.ini:4: '1' is listed twice"),
    ("alg = bfs", "s.ini:4: unknown algorithm 'bfs'"),
    ("scen = x/*.scen", "s.ini:4: no file matches 'x/*.scen'"),
    ("last =", "s.ini:4: last has no value"),
    ("scale = 2", "s.ini:4: 'scale' is for synthetic maps"),
    ("change = holes\nscale = 2", "s.ini:5: 'scale' is for synthetic maps"),
    ("rate = 2", "s.ini:4: 'rate' needs a 'change'"),
    ("change = doors", "s.ini:4: expected obstacles, blocks or holes"),
    ("scanner = neon", "s.ini:4: no scanner 'neon'"),
    ("version = 2", "s.ini:4: only version 1 is known"),
    ("[more]", "s.ini:4: a suite has no sections"),
    ("scen = a.map", "a.map:1: looks like a map, not a scenario"),
])
def test_bad_suites(line, message):
    write("s.ini", SUITE + line)
    assert refusal("plan", "s.ini", "--out", "b").startswith(message)
    assert not Path("b").exists()


@pytest.mark.parametrize("text", [
    SUITE.replace("alg", "ALG"), SUITE.replace(" ", "\u00a0"),
    'alg = "jps, cjps"\nscen = "a.scen"  # "the small one"\nreps = "1"',
    "alg = 'jps', 'cjps'\nscen = \u201ca.scen\u201d\nreps = 1"])
def test_suites_as_editors_leave_them(text):
    write("s.ini", SUITE)
    bench("plan", "s.ini", "--out", "b")
    write("s.ini", text)
    assert bench("plan", "s.ini", "--out", "b").stdout == "s-0001 timed\n"  # the same plan


def test_a_suite_says_where_maps_are_and_how_to_read_them():
    write("my own maps/a.map", MAP.replace("@", "#"))
    write("s.ini", SUITE + 'maps = my own maps\nblocked-chars = "#"\ncheckopt = yes')
    batch("s.ini")
    assert results()["s-0001"]["manifest"]["inputs"][1]["file"] == "my own maps/a.map"


def test_a_suite_of_the_first_format_still_plans():
    listed = bench("plan", ROOT / "tests/formats/suite-1.ini", "--out", "b").stdout
    assert listed.splitlines() == [f"every-key-{n:04} timed" for n in range(1, 5)]


def test_odd_names_stay_names():
    name = "it's \"a\" $(touch oops) {} `x`; é"
    write(f"{name}/{name}.map", MAP)
    write(f"{name}/{name}.scen", SCEN.replace("a.map", f"{name}.map"))
    write(f"{name}.ini", SUITE.replace("a.scen", "it*/*.scen"))
    batch(f"{name}.ini", out=f"b {name}")
    (result,) = results(f"b {name}").values()
    assert result["rows"][0]["map"] == f"{name}.map"
    assert result["manifest"]["options"]["tags"] == {"suite": name}
    assert not list(Path().rglob("oops"))


def test_a_killed_batch_resumes_to_the_same_rows():
    write("s.ini", "alg = jps, cjps\nsize = 96\ndensity = 2%\nseed = 1,2,3,4,5,6,7,8\nreps = 3\n")
    batch("s.ini", out="whole")

    with subprocess.Popen([SCRIPTS / "batch.sh", "--out", "b", "s.ini"], start_new_session=True,
                          stderr=subprocess.DEVNULL) as process:
        while len(list(Path("b/results").glob("*"))) < 3:
            assert process.poll() is None
            time.sleep(0.005)
        # Parallel gives each job a process group; all are in the session that was started here.
        os.killpg(process.pid, signal.SIGKILL)
        subprocess.run(["pkill", "-KILL", "--session", str(process.pid)], check=False)
    before = results()
    assert 3 <= len(before) < 8

    resumed = batch("s.ini")
    assert rows("b") == rows("whole")
    assert all(results()[job] == result for job, result in before.items())
    assert resumed.stderr.count("done: ") == 8 - len(before)
    assert "done: " not in batch("s.ini").stderr


def test_results_are_never_mixed():
    write("s.ini", SUITE)
    batch("s.ini")
    before = results()

    write("t/s.ini", SUITE + "seed = 2")
    assert "planned with other settings" in batch("t/s.ini", status=2).stderr

    other = write("other", Path(BENCH).read_bytes() + b"\0").resolve()
    other.chmod(0o755)
    refused = batch("s.ini", status=2, env={**os.environ, "CJPS_BENCH": str(other)})
    assert "planned with another build" in refused.stderr

    write("a.map", MAP.replace("@", "T"))
    assert "planned with other input files" in batch("s.ini", status=2).stderr
    assert results() == before

    # As on a host that has another program at the same path.
    shutil.rmtree("b/results")
    script("batch-job.sh", other, ".", Path("b").resolve(), 1, "s-0001", status=2)
    assert "is not the build that planned this batch" in Path("b/logs/s-0001.log").read_text()


def test_failed_jobs_are_reported_and_leave_no_result():
    write("0.scen", SCEN.replace("4.0", "5.0"))
    write("s.ini", SUITE.replace("a.scen", "*.scen") + "checkopt = true")
    done = batch("s.ini", status=1)
    assert "job s-0001 failed: cjps-bench: error: 0.scen:3: the scenario states 5" in done.stderr
    assert "1 of 2 jobs failed" in done.stderr
    assert list(results()) == ["s-0002"]


@pytest.mark.parametrize("kind, options, slots", [
    ("true", ["--jobs", 3], "1"), ("true", ["--timed-jobs=2"], "2"), ("false", [], "100%")])
def test_timed_jobs_run_alone_unless_asked(kind, options, slots):
    write("s.ini", SUITE + f"timed = {kind}")
    batch("s.ini", *options,
          env=with_programs(parallel=f'echo "$*" >asked; exec {shutil.which("parallel")} "$@"'))
    assert f"--jobs {slots} " in Path("asked").read_text()


@pytest.mark.parametrize("options, message", [
    (["--jobs", 0], "--jobs: expected a number"), (["--sshlogin"], "--sshlogin needs a value"),
    (["--fast"], "unknown option --fast"), (["--slurm", "--sshlogin", ":"], "choose one")])
def test_bad_usage(options, message):
    assert message in batch("s.ini", *options, status=2).stderr


def test_moreutils_parallel_is_named():
    write("s.ini", SUITE)
    done = batch("s.ini", status=2, env=with_programs(parallel="echo 'parallel [OPTIONS]'; exit 1"))
    assert "is not GNU Parallel; moreutils" in done.stderr


# Stands in for ssh, and runs the command here, with no SHELL, as `docker exec` would.
# `dying` answers only the first time.
SSH = """
host=$1; shift; [[ $1 != -- ]] || shift
[[ $host != dead ]] || { echo "ssh: connect to host dead: Connection refused" >&2; exit 255; }
[[ $host != unshared ]] || { echo "bash: batch-job.sh: No such file or directory" >&2; exit 127; }
[[ $host != locked ]] || { echo "This account is for file transfer only"; exit 0; }
[[ $host != dying ]] || mkdir died 2>/dev/null || exit 255
exec env -u SHELL bash -c "$*"
"""


@pytest.mark.parametrize("bad, cause", [
    ("dead", "Connection refused"), ("unshared", "No such file"), ("dying", "does not answer"),
    ("locked", "file transfer only")])
def test_the_good_hosts_finish_a_batch_and_the_bad_one_is_named(bad, cause):
    write("s.ini", SUITE + "seed = 1, 2, 3, 4, 5, 6")
    done = batch("s.ini", "--sshlogin", f"1/good,1/{bad}", env=with_programs(ssh=SSH))
    assert len(results()) == 6
    assert re.search(f"leaving out the host '1/{bad}': .*{cause}", done.stderr)


def test_a_batch_with_no_good_host_says_so():
    write("s.ini", SUITE)
    done = batch("s.ini", "--sshlogin", "1/dead", status=1, env=with_programs(ssh=SSH))
    assert "no host can run the jobs" in done.stderr


# What a one-node Slurm cannot show; tests/cluster.sh has the rest. This sbatch takes two jobs at
# most, for another cluster, and leaves them for the second squeue to run. The first one fails.
SBATCH = """
while [[ $1 != --array ]]; do shift; done
((${2#0-} < 2)) || { echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2; exit 1; }
for task in $(seq 0 "${2#0-}"); do echo "SLURM_ARRAY_TASK_ID=$task $(printf '%q ' "${@:3}")"; done \
  >queued
echo '7;far'
"""
SQUEUE = """
[[ -e asked ]] || { touch asked; exit 1; }
[[ $* != *"--clusters far"* ]] || bash queued >/dev/null
"""


def test_slurm_with_a_submit_limit_another_cluster_and_a_failing_squeue():
    write("s.ini", SUITE + "seed = 1, 2, 3, 4, 5")
    done = batch("s.ini", "--slurm", env=with_programs(sbatch=SBATCH, squeue=SQUEUE, scontrol=""))
    assert len(results()) == 5 and "refuses an array of 5 jobs; trying 2" in done.stderr


def test_a_finished_batch_grows_by_only_what_is_missing():
    write("s.ini", SUITE + "size = 16\nseed = 2")
    batch("s.ini")
    before = results()
    write("0.scen", SCEN)
    write("s.ini", "alg = jps, astar, cjps\nscen = *.scen\nreps = 1\nsize = 16\nseed = 2")
    assert batch("s.ini", "--report").stderr.count("done: ") == 3
    after = results()
    assert all(after[job] == result for job, result in before.items())
    assert [each["manifest"]["options"]["alg"] for each in after.values()][2:] == [
        ["jps", "astar", "cjps"], ["jps", "astar"], ["jps", "astar"]]
    assert "done: " not in batch("s.ini").stderr

    table = list(csv.DictReader(Path("b/report/tables/by-domain.csv").read_text().splitlines()))
    assert [(line["algorithm"], line["solved"]) for line in table[3:]] == [
        ("jps", "100"), ("cjps", "100"), ("astar", "100")]
    for line, job in zip(table[4:], ("s-0002", "s-0005")):
        speedup = after[job]["summary"]["algorithms"][1]["speedup"]
        assert float(line["speed-up"]) == pytest.approx(speedup)

    for algorithms, cause in [("astar, jps, cjps", "another algorithm as the baseline"),
                              ("jps, astar", "an algorithm that is no longer named")]:
        write("t/s.ini", Path("s.ini").read_text().replace("jps, astar, cjps", algorithms))
        assert cause in refusal("plan", "t/s.ini", "--out", "b")


@pytest.mark.parametrize("more", ["size = 16", "change = obstacles\nqueries = 5"])
def test_a_copied_batch_resumes_in_its_new_place(more):
    def project(folder):
        write(f"{folder}/s.ini", SUITE.replace("a.scen", f"{Path.cwd()}/{folder}/dao/a.scen")
              + f"seed = 1, 2\n{more}")
        return batch(f"{folder}/s.ini", out=Path(folder, "b").resolve())

    write("here/dao/a.map", MAP)
    write("here/dao/a.scen", SCEN)
    project("here")
    before = rows("here/b")
    os.renames("here", "far away/there")
    os.remove(f"far away/there/b/results/{list(before)[-1]}.json")
    assert project("far away/there").stderr.count("done: ") == 1
    assert rows("far away/there/b") == before


def test_a_domain_may_contain_a_number_sign():
    write("s.ini", "alg = cjps\nscen = a.scen\nreps = 1#once\ndomain = C# maps # a comment\n")
    script("batch.sh", "--out", "b", "s.ini")
    assert '"domain":"C# maps"' in Path("b/results/s-0001.json").read_text()
