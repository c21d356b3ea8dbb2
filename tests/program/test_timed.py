"""Moving obstacles, through the whole harness."""

import json
from pathlib import Path

import pytest

from tools import INPUTS, ROOT, bench, column, refusal, rows_of, script, write

ALL = ["--alg", "bitboard,sipp,jpst,cjpst,bfs"]
PLAN = "Agent 0:(0,0)->(0,1)->(0,2)->(0,3)->(0,4)->\n"


def files(*rows):
    """A corridor with one bay. The first row walks its whole length."""
    write("my data/bay.map", "type octile\nheight 2\nwidth 5\nmap\n.....\n@@@.@\n")
    lines = [f"0\tbay.map\t5\t2\t{row}\t1\n".replace(" ", "\t") for row in ["0 0 4 0", *rows]]
    return ["--scen", write("my data/bay.scen", "version 1\n" + "".join(lines)), "--reps", 1]


@pytest.mark.parametrize("obstacles", [["--agents", 1], ["--plan", "plan.txt"]])
def test_the_first_rows_are_obstacles_and_the_cost_is_the_arrival(obstacles):
    write("plan.txt", PLAN)
    done = bench(*files("4 0 0 0", "1 0 0 0", "0 0 1 0", "3 1 4 0"), *obstacles, "--verify",
                 "--paths")
    rows = rows_of(done)
    assert [(row["query"], row["alg"], row["moves"], row["status"]) for row in rows] == [
        ("1", "bitboard", "4", "found"), ("2", "bitboard", "4", "found"),
        ("3", "bitboard", "4", "blocked_endpoint"), ("4", "bitboard", "4", "no_path")]
    assert [float(row["cost"]) for row in rows[:2]] == [7, 7]
    assert rows[0]["path"].startswith("4 0 0") and rows[0]["path"].endswith("0 0 7")
    assert not done.stderr.count("stated")


def test_answers_are_verified_and_work_is_counted():
    bench("synth", "--size", 48, "--density", "10%", "--out", "s")
    done = bench("--map", "s.map", "--queries", 20, "--agents", 60, *ALL, "--verify", "--subopt",
                 "--jobs", 2, "--reps", 1, "--format", "json")
    results = json.loads(done.stdout)
    assert results["summary"]["checks"]["passed"] and results["manifest"]["options"]["agents"] == 60
    assert [row["query"] for row in results["rows"][::5]] == [*range(60, 80)]

    def total(alg, name):
        return sum(row[name] for row in results["rows"] if row["alg"] == alg)

    assert total("bfs", "subopt_expanded") == 0 < total("jpst", "subopt_expanded")
    assert 0 < total("cjpst", "rescanned") < total("jpst", "rescanned") < total("jpst", "scanned")


def test_the_obstacles_are_the_same_in_every_release():
    bench("synth", "--size", 32, "--density", "10%", "--out", "s")
    done = bench("--map", "s.map", "--queries", 40, "--agents", 80, "--alg", "bfs", "--reps", 1)
    assert sum(map(int, column(done, "expanded"))) == 26599


def test_an_agent_without_a_path_is_left_out_with_a_warning():
    done = bench(*files("3 1 4 0", "4 0 0 0"), "--agents", 2, "--last", 5)
    assert "bay.scen:3: this agent has no path" in done.stderr and column(done, "query") == ["2"]


def test_results_state_the_number_of_agents_placed():
    options = [*files("3 1 4 0", "4 0 0 0"), "--agents", 2]
    (row,) = rows_of(bench(*options))
    assert (row["agents"], row["agents_requested"]) == ("1", "2")
    assert "agents planned in order: 1 of 2\n" in bench(*options, "--format", "table").stdout
    bench(*options, "--out", "r.csv")
    script("report.sh", "r.csv", "--out", "out")
    assert "4 moves, 1 of 2 agents" in Path("out/tables/by-domain.md").read_text()


def test_a_transposed_plan_is_read_as_its_scenario_shows():
    write("plan.txt", "Agent 0:(0,0)->(1,0)->(2,0)->(3,0)->(4,0)->\n")
    done = bench(*files("4 0 0 0"), "--plan", "plan.txt")
    assert (column(done, "query"), column(done, "cost")) == (["1"], ["7.00000000"])


@pytest.mark.parametrize("second, message", [
    ("(0,3)", "agents 1 and 0 meet at (3, 0) at time 3"),
    ("(0,1)->(0,0)", "agents 0 and 1 swap cells at time 1"), ("(1,3)", "")])
def test_a_collision_in_a_plan_is_reported(second, message):
    write("plan.txt", f"{PLAN}Agent 1:{second}\n")
    stderr = bench(*files("0 0 1 0"), "--plan", "plan.txt", "--verify").stderr
    assert stderr.partition("not collision-free: ")[2].split("\n")[0] == message
    assert "an agent is on the start" in stderr


@pytest.mark.parametrize("options, message", [
    (["--agents", 2], "bay.scen:3: there are too few rows: the scenario has 2, and 2 agents"),
    (["--agents", -1], "--agents: "),
    (["--agents", 1, "--plan", "plan.txt"], "give one of them"),
    (["--agents", 1, "--moves", 8], "eight moves cannot be used with moving obstacles"),
    (["--agents", 1, "--moves", 4, "--scanner", "paper"], "'scanner' cannot be used"),
    (["--agents", 1, "--cut-corners"], "'cut-corners' cannot be used"),
    (["--agents", 1, "--checkopt"], "do not hold with moving obstacles"),
    (["--agents", 1, "--alg", "cjps"], "'cjps' does not run on moving obstacles; these do: bit"),
    (["--alg", "sipp"], "'sipp' needs --agents or --plan"),
    (["--plan", "plan.txt", "--density", "1%"], "'density' cannot be used with 'plan'"),
    (["--plan", "plan.txt", "--out", "plan.txt"], "plan.txt"),
    (["--plan", INPUTS / "by-time.plan"], "by-time.plan:5: agent 1, time 0: (x 0, y 2) is outside"),
    (["--plan", "wall.txt"], "wall.txt:2: agent 1, time 1: (x 2, y 1) is a wall")])
def test_refusals(options, message):
    write("plan.txt", PLAN)
    write("wall.txt", PLAN + "Agent 1:(1,3)->(1,2)\n")
    assert message in refusal(*files("4 0 0 0"), *options)


def test_a_suite_sweeps_the_agents_and_the_report_keeps_them_apart():
    write("my plans/a.txt", "Agent 0:(0,0)\nAgent 1:(0,0)\n")  # which collide
    common = f"alg = sipp, bitboard\nscen = {files('4 0 0 0', '3 1 1 0')[1]}\nreps = 1\n"
    write("a.ini", common + "agents = 0, 1\n")
    write("b.ini", common + "plan = my plans/a.txt\n")
    script("batch.sh", "--out", "b", "a.ini", "b.ini")
    script("report.sh", "b", "--out", "r")
    report = Path("r/README.md").read_text()
    assert all(f"4 moves, {rule})" in report for rule in ("0 agents", "1 agent", "plan a.txt"))


def test_the_papers_question_has_a_table():
    suite = (ROOT / "scripts/suites/quick/agents.ini").read_text()
    bench("synth", "--size", 48, "--density", "10%", "--out", "s")
    write("agents.ini", suite.replace("maps/examples/wall.map", "s.map"))
    script("batch.sh", "--out", "b", "agents.ini")
    script("report.sh", "b", "--out", "r")
    assert "jpst rescanned %" in Path("r/README.md").read_text()
