"""Voxel maps, through the whole harness."""

import json
from pathlib import Path

import pytest

from tools import INPUTS, MAP, ROOT, SCEN, bench, column, refusal, rows_of, script, write

POST = (INPUTS / "post.3dmap").read_text()
QUERIES = (INPUTS / "post.3dmap.3dscen").read_text()
PLATE = ["--map", ROOT / "maps/examples/plate.3dmap", "--queries", 30, "--reps", 1]
ALL = ["--alg", "jps,cjps,astar,dijkstra"]


def files(map_text=POST, scen_text=QUERIES):
    write("my data/maps/post.3dmap", map_text)
    return ["--scen", write("my data/scenarios/post.3dmap.3dscen", scen_text)]


def test_a_scenario_finds_its_map_and_rows_have_three_coordinates():
    first, second = rows_of(bench(*files(), "--checkopt", "--verify", "--paths"))
    assert (first["alg"], first["moves"], first["cost"]) == ("jps", "26", "4.00000000")
    assert (second["start_z"], second["goal_z"]) == ("3", "4")
    assert second["path"].startswith("0 0 3") and second["path"].endswith("2 3 4")


@pytest.mark.parametrize("density", ["0", "1%", "40%"])
def test_answers_are_verified(density):
    done = bench(*PLATE, *ALL, "--density", density, "--verify", "--jobs", 2, "--format", "json")
    summary = json.loads(done.stdout)["summary"]
    assert summary["checks"]["verified"] == 120 and summary["maps"][0]["depth"] == 24


def test_a_wrong_stated_cost_fails():
    wrong = files(scen_text=QUERIES.replace("4.00000000", "2.82842712"))
    assert "3dscen:3: the scenario states" in bench(*wrong, "--checkopt", status=1).stderr


def test_suboptimal_and_repeated_work():
    rows = rows_of(bench(*PLATE, *ALL, "--density", "1%", "--subopt"))

    def total(alg, name):
        return sum(int(row[name]) for row in rows if row["alg"] == alg)

    assert total("dijkstra", "subopt_expanded") == total("astar", "rescanned") == 0
    assert 0 < total("cjps", "subopt_expanded") < total("jps", "subopt_expanded")
    assert 0 < total("cjps", "rescanned") < total("jps", "rescanned") < total("jps", "scanned")


def test_random_queries_stay_within_a_component():
    write("halves.3dmap", "voxel 2 2 5\n0 0 2\n0 1 2\n1 0 2\n1 1 2\n")
    done = bench("--map", "halves.3dmap", "--queries", 60)
    assert set(column(done, "status")) == {"found"}
    assert set(column(done, "start_z")) == {"0", "1", "3", "4"}


FREE = "".join(f"{x} {y} {z}\n" for x in range(3) for y in range(4) for z in range(5)
               if (x, y) != (1, 1) or z > 2)


@pytest.mark.parametrize("change", [
    lambda text: text.replace("\n", "\r\n\r\n"), lambda text: text.encode("utf-8-sig"),
    lambda text: text.replace(" ", "\t").rstrip(), lambda text: text.replace("v", "V"),
    lambda text: text.replace(" ", ",").replace("\n", ",,\n"),
    lambda text: text.replace(" ", ";").replace("4.", "4,").replace("1.0", "1,0"),
    lambda text: text.replace(" 2.000", "").replace(" 1.000", ""),
    lambda text: f"rev_voxel 3 4 5\n{FREE}{FREE}" if text == POST else text])
def test_other_spellings(change):
    done = bench(*files(change(POST), change(QUERIES)), "--checkopt")
    assert column(done, "cost") == ["4.00000000", "4.14626437"] and done.stderr == ""


@pytest.mark.parametrize("text, message", [
    ("", "1: the file is empty"), (MAP, "1: looks like a map, not a voxel map"),
    ("voxels 1 1 1", "1: expected 'voxel' or 'rev_voxel'"),
    ("voxel 3 4", "1: the line ends before the size's z"), ("voxel 3 0 5", "1: a map of 3 x 0 x 5"),
    ("voxel 1024 1024 1025", "past the limit of 1073741824 voxels"),
    ("voxel 1 40000 1", "past the limit of 32767"), ("voxel 1 1 9999999999", "past the limit"),
    (POST + "1 4 1", "5: the voxel (1, 4, 1) is outside the grid of 3 x 4 x 5"),
    (POST + "1 1", "5: the line ends before the voxel's z"),
    (POST + "1 1 1 1", "5:7: expected nothing after"), (POST + "1 1.5 1", "5: the voxel's y is")])
def test_bad_maps(text, message):
    said = refusal(*files(map_text=text))
    assert "post.3dmap:" in said and message in said


@pytest.mark.parametrize("text, message", [
    (QUERIES.replace("version 1", "version 2"), "1: voxel scenarios of version 2"),
    (QUERIES.replace("post.3dmap\n", ""), "2: expected the name of the map"),
    (SCEN, "2: looks like a scenario in two dimensions"), (POST, "1: looks like a voxel map"),
    ("version 1\npost.3dmap\n", "2: the scenario has no queries"),
    (QUERIES + "0 0 0 1 1 4.1 1.0", "5: the goal's z is '4.1'"),
    (QUERIES + "0 0 0 1 1 4 1.0", "5: the row has 7 columns, where line 3 has 8"),
    (QUERIES + "0 0 0 1 1 4 1 1 1", "5: the row has over 8 columns"),
    (QUERIES + "0 0 0 1 1 5 1 1", "5: the goal (1, 1, 5) is outside the map")])
def test_bad_scenarios(text, message):
    assert f"3dscen:{message}" in refusal(*files(scen_text=text))


def test_a_voxel_file_under_another_name():
    assert ".3dmap" in refusal("--map", write("post.map", POST), "--queries", 1)
    assert ".3dscen" in refusal("--scen", write("post.scen", QUERIES))


@pytest.mark.parametrize("arguments", [
    ["--moves", 8], ["--moves", 4], ["--cut-corners"], ["--costs", "grey"], ["--free-chars", "T"],
    ["--blocked-chars", "G"], ["--scanner", "portable"]])
def test_options_for_the_plane_are_refused(arguments):
    assert f"'{arguments[0][2:]}' does not apply to voxels" in refusal(*files(), *arguments)


@pytest.mark.parametrize("before, after", [
    ([], ["--alg", "cjps-lm"]), ([], ["--plugin", "mine=a.so"]), (["trace"], []),
    *(([command], ["--out", "x"]) for command in ("perturb", "scale", "churn"))])
def test_what_cannot_run_is_refused_with_what_can(before, after):
    assert "astar" in refusal(*before, *files(), *after)


def test_a_batch_and_its_report():
    write("a.map", MAP)
    write("a.scen", SCEN)
    suite = f"alg = jps, cjps\nscen = {files()[1]}\nscen = a.scen\nreps = 1\nsubopt = true\n"
    script("batch.sh", "--out", "b", write("voxels.ini", suite), write("mine.ini", suite))
    script("report.sh", "b", "--out", "r")
    rows = Path("r/tables/voxels.csv").read_text().splitlines()[1:]
    assert [row.split(",")[0] for row in rows] == ["post", f"{Path.cwd().name} (2-D)"]
    assert "(26 moves)" in Path("r/tables/summary.csv").read_text()
    assert "'moves' does not apply" in refusal("plan", write("s.ini", suite + "moves = 8"),
                                               "--out", "c")


def test_comments_and_the_reals_of_savetxt_read_as_the_clean_files():
    def answers(*texts):
        return column(bench(*files(*texts), "--paths", "--checkopt"), "path")

    expected = answers()
    header, *voxels = POST.splitlines()
    reals = "".join(" ".join(f"{float(n):.18e}" for n in row.split()) + "\n" for row in voxels)
    assert answers(f"# {header}\n{reals}") == answers(f"{header}\n{reals}") == expected
    assert answers(f"# A post\n{POST}# The end\n",
                   "# Queries\n" + QUERIES.replace("\n", "  # why\n")) == expected
    assert "post.3dmap:2" in refusal(*files(f"{header}\n1.5 1 0\n"))
