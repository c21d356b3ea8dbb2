"""Maps and scenarios in the forms that users have them."""

import gzip
import io
import re
import zipfile
from pathlib import Path

import pytest

from tools import (ALGORITHMS, COSTS, FAULTS, INPUTS, MAP, SCEN, bench, column, refusal, rows_of,
                   write)

EDITS = {
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no final newline": str.rstrip,
    "trailing blank lines": lambda text: text + "\n \r\n\n",
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "trailing spaces": lambda text: text.replace("\n", " \t\n"),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "upper case": str.upper,
}


def assert_as_clean(*options):
    done = bench("--map", "a.map", "--scen", "a.scen", *options)
    assert column(done, "cost") == COSTS
    assert done.stderr == ""


def scenario(*rows):
    write("a.scen", "version 1\n" + "".join(f"0 a.map {row}\n" for row in rows).replace(" ", "\t"))


@pytest.mark.parametrize("scen", sorted(INPUTS.glob("*.scen")), ids=lambda path: path.name)
def test_small_cases_match_their_stated_costs(scen):
    done = bench("--scen", scen, "--alg", ALGORITHMS, "--checkopt", "--verify", "--reps", 1)
    queries = [line for line in scen.read_text().splitlines() if line[0] in "0Q"]
    assert len(rows_of(done)) == 10 * len(queries)


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("name, text", [("a.map", MAP), ("a.scen", SCEN)], ids=["map", "scen"])
def test_editor_forms(name, text, edit):
    write(name, EDITS[edit](text))
    assert_as_clean("--checkopt")


def test_map_header_in_another_order():
    write("a.map", MAP.replace("type octile\nheight 3\nwidth 4", "Width 4\ntype octile\nHeight 3"))
    assert_as_clean()


@pytest.mark.parametrize("cell, options, status", [
    *[(cell, [], "found") for cell in ".GSE"], *[(cell, [], "no_path") for cell in "@OTW"],
    ("S", ["--free-chars", ".G"], "no_path"), ("W", ["--free-chars", ".W"], "found"),
    ("_", ["--free-chars", "._"], "found"),
    *[(cell, [], "found") for cell in "gse"], *[(cell, [], "no_path") for cell in "otw"],
    ("w", ["--free-chars", ".W"], "found"), ("X", ["--free-chars", ".x"], "found"),
    ("T", ["--free-chars", ".t"], "no_path"), ("#", ["--blocked-chars", "#x"], "no_path"),
    ("X", ["--blocked-chars", "#x"], "no_path"), ("S", ["--blocked-chars", "s"], "no_path")])
def test_terrain(cell, options, status):
    write("a.map", f"type octile\nheight 1\nwidth 3\nmap\n.{cell}.\n")
    scenario("3 1 0 0 2 0")
    assert column(bench("--scen", "a.scen", *options), "status") == [status]


def test_a_character_is_not_both_free_and_blocked():
    assert (refusal("--scen", "a.scen", "--free-chars", ".W", "--blocked-chars", "#w")
            == "'W' is named as both free and blocked")


def zipped():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as out:
        out.writestr("a.map", MAP)
    return archive.getvalue()


@pytest.mark.parametrize("content, message", [
    (MAP.replace("octile", "octile-corner"), "a.map:1: the type 'octile-corner' is not supported"),
    (MAP.replace(".@..", ".@x."), "a.map:6:3: unknown character 'x'"),
    (MAP.replace(".@..", ".\x1b.."), "a.map:6:2: unknown byte 0x1B"),
    (MAP.replace(".@..", ".@."), "a.map:6:4: the row is too short"),
    (MAP.replace(".@..", ".@..."), "a.map:6:5: the row is too long"),
    (MAP.replace("height 3", "height 4"), "a.map:8:1: too few rows"),
    (MAP.replace("height 3", "height 2"), "a.map:7:1: too many rows"),
    (MAP.replace("height 3\n", ""), "a.map:3: the header gives no height"),
    (MAP.replace("map", "width 4\nmap"), "a.map:4: the width is given twice"),
    (MAP.replace("3", "three"), "a.map:2: the height is 'three', which is not a whole number"),
    (MAP.replace("3", "-3"), "a.map:3: a map of 4 x -3 cells is empty"),
    (SCEN, "a.map:1: looks like a scenario, not a map"),
    (zipped(), "a.map:1: looks like a zip archive"),
    (gzip.compress(MAP.encode()), "a.map:1: looks like a gzip archive"),
    ("<!DOCTYPE html>", "a.map:1: looks like a web page"),
    (b"\x7fELF\2\1\1\0", "a.map:1: is not UTF-8 text"),
    *((MAP.encode(encoding), "a.map:1: is not UTF-8 text; if it is text, save it as UTF-8")
      for encoding in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")),
    (MAP.replace(".@..", ".é..").encode("latin-1"), "a.map:6: is not UTF-8 text"),
    ("", "a.map:1: the file is empty"),
], ids=lambda value: value if str(value).startswith("a.map") else "")
def test_bad_maps(content, message):
    write("a.map", content)
    assert refusal("--scen", "a.scen").startswith(message)


def test_a_map_that_is_named_without_its_extension():
    write("a.scen", SCEN.replace("a.map", "a"))
    assert column(bench("--scen", "a.scen"), "cost") == COSTS


def test_a_folder_or_nothing_as_the_map():
    assert refusal("--scen", "a.scen", "--map", ".") == ".: is a folder, not a file"
    assert refusal("--scen", "a.scen", "--map", "b.map").startswith("b.map: cannot open: No such")


@pytest.mark.parametrize("text", [
    SCEN.replace("version 1", "version 1.0"),
    SCEN.replace("\t", " "),
    SCEN.replace("\t", " \t "),
    SCEN.replace("a.map\t4\t", "a.map 4 "),
    SCEN.replace("a.map", "my map 2"),
    SCEN.replace("a.map", "my a.map").replace("\t", " "),
    SCEN.replace("version 1", "version 0").replace("\t4\t3", ""),
    SCEN.replace("version 1\n", "").replace("\t4\t3", ""),
    SCEN.replace("version 1\n", ""),
    SCEN.replace("4.", "4,"),
    SCEN.replace("\t4\t3", "\t4.0\t3.0"),
    SCEN.replace("4.41421356", "4.41421356E+00"),
    SCEN.replace("\t", ";").replace("4.", "4,").replace("version 1", "version 1;;;;") + ";;;;;\n",
    SCEN.replace("\t", ",").replace("a.map", '"a, b.map"'),
], ids=repr)
def test_scenario_forms(text):
    write("a.scen", text)
    assert_as_clean("--checkopt")


def test_no_cost_column():
    scenario("4 3 0 0 3 2", "4 3 0 1 2 1")
    assert_as_clean()
    assert "a.scen:2: there is no cost column" in refusal("--scen", "a.scen", "--checkopt")


# The true cost is 1058 + 2 sqrt(2) = 1060.828427. The second row, of cost 1.414214, is written in
# the same form.
@pytest.mark.parametrize("cost, other, status", [
    ("1060.83", "1.41", 0), ("1060.84", "1.41", 1),
    ("1060.82842712", "1.41421356", 0), ("1060.82850000", "1.41421356", 1),
    ("1060.83", "1.41421", 0), ("1060.8", "1.41421", 1), ("1061", "1.41421", 1),
    ("1060.83", "1.41422", 1), ("1060.8", "1.4", 0), ("1061", "1", 1),
])
def test_tolerance_follows_the_file(cost, other, status):
    write("a.map", "type octile\nheight 3\nwidth 1061\nmap\n" + ("." * 1061 + "\n") * 3)
    scenario(f"1061 3 0 0 1060 2 {cost}", f"1061 3 0 0 1 1 {other}")
    done = bench("--scen", "a.scen", "--checkopt", status=status)
    assert column(done, "cost") == ["1060.82842712", "1.41421356"]


@pytest.mark.parametrize("root", [1.41421356, 1.41421353816986], ids=["nine digits", "float"])
def test_costs_from_a_rounded_root_of_two(root):
    write("a.map", "type octile\nheight 301\nwidth 301\nmap\n" + ("." * 301 + "\n") * 301)
    scenario(f"301 301 0 0 300 300 {300 * root:.8f}")
    assert column(bench("--scen", "a.scen", "--checkopt"), "cost") == ["424.26406871"]


def test_costs_that_mean_no_path_or_unknown():
    write("a.map", MAP.replace("....\n", ".@..\n"))
    scenario("4 3 0 0 3 2 0", "4 3 0 0 0 2 0", "4 3 0 0 3 2 -1", "4 3 2 2 2 2 0")
    done = bench("--scen", "a.scen", "--checkopt")
    assert [(row["status"], row["cost"]) for row in rows_of(done)] == [
        ("no_path", ""), ("found", "2.00000000"), ("no_path", ""), ("found", "0.00000000")]
    assert done.stderr == ""


def test_minus_one_is_a_mismatch_if_there_is_a_path():
    scenario("4 3 0 0 3 0 -1")
    assert "states no path, and cjps finds 3" in bench("--scen", "a.scen", "--checkopt",
                                                       status=1).stderr


def test_blocked_endpoints_are_kept_with_one_warning():
    scenario("4 3 0 0 3 0", "4 3 1 1 0 0", "4 3 0 0 1 1")
    done = bench("--scen", "a.scen")
    assert column(done, "status") == ["found", "blocked_endpoint", "blocked_endpoint"]
    assert done.stderr == ("cjps-bench: warning: a.scen:3: the start or the goal is a blocked cell "
                           "(rows with a blocked endpoint: 2)\n")


def test_wrong_costs_fail_only_under_checkopt():
    scenario("4 3 0 0 3 0 3.00", "4 3 0 0 2 0 2.50", "4 3 0 0 1 0 1.50")
    finding = ("a.scen:3: the scenario states 2.5, and jps finds 2 (stated costs that differ: 2); "
               "the largest difference is 0.5, at a.scen:3; likely cause of 2: a cost above the "
               "optimum, as for another map or other moves\n")
    done = bench("--scen", "a.scen", "--alg", "jps,cjps")
    assert done.stderr == f"cjps-bench: warning: {finding}"
    done = bench("--scen", "a.scen", "--alg", "jps,cjps", "--checkopt", status=1)
    assert done.stderr == f"cjps-bench: error: {finding}"
    assert len(rows_of(done)) == 6


@pytest.mark.parametrize("scen, cause", [
    (FAULTS / "water/lake.map.scen", "likely cause of 1: an endpoint on 'W', which is blocked"),
    (FAULTS / "float-costs/open.map.scen", "is 4.13e-06, at .*:2; likely cause of 1: rounding"),
    ("a.scen", "is 1.17, at a.scen:3; likely cause of 2: a cost below the optimum")])
def test_costs_of_another_model_are_explained(scen, cause):
    scenario("4 3 0 0 3 2 3.83", "4 3 0 1 2 1 2.83")
    assert re.search(cause, bench("--scen", scen, "--checkopt", status=1).stderr)


@pytest.mark.parametrize("scen, place", [
    ("s/b.scen", "s/b.map"), ("scenarios/star/b.scen", "maps/star/b.map"),
    ("x/scenarios/movingai/star/b.scen", "x/maps/star/b.map"), ("scenarios/b.scen", "maps/b.map"),
    ("s/b.scen", "maps/sc1/b.map"), ("x/scenarios/set/b.scen", "x/maps/sc1/b.map"),
    ("x/scenarios/mapf/scen-even/b.scen", "x/maps/mapf/b.map"), ("x/scen-even/b.scen", "x/b.map"),
    ("dao-scen/b.scen", "dao-map/b.map"), ("mapf-scen-even/scen-even/b.scen", "mapf-map/b.map")])
@pytest.mark.parametrize("name", ["maps/sc1/b.map", "maps\\sc1\\b.map"])
def test_the_map_is_found(scen, place, name):
    write(scen, SCEN.replace("a.map", name))
    write(place, MAP)
    assert column(bench("--scen", scen), "map") == ["b.map"] * 2


@pytest.mark.parametrize("scen", ["mapf/scen-even/a-even-1.scen", "set/b.scen"])
def test_hog2s_layout_from_its_scenarios_folder(scen):
    assert column(bench("--scen", scen, cwd=FAULTS / "lookup/scenarios"), "cost") == ["2.00000000"]


def test_the_maps_option_names_the_only_place():
    write("my own maps/a.map", MAP.replace("@", "."))
    assert column(bench("--scen", "a.scen", "--maps", "my own maps"), "cost")[1] == "2.00000000"
    assert "looked for elsewhere/a.map;" in refusal("--scen", "a.scen", "--maps", "elsewhere")


def test_a_map_with_a_long_name_is_refused_like_any_other():
    assert "my-warehouse-01.map:6:3: the row is too short" in refusal(
        "--scen", FAULTS / "long-name/q.scen")


def test_a_missing_map_says_where_it_looked(folder):
    write("scenarios/star/b.scen", SCEN.replace("a.map", "maps/sc1/b.map"))
    message = refusal("--scen", "scenarios/star/b.scen")
    assert message.startswith("scenarios/star/b.scen:2: cannot find the map 'maps/sc1/b.map'")
    assert f"scenarios/star/b.map, {folder}/maps/star/b.map" in message


def test_rows_that_name_several_maps():
    write("b.map", MAP.replace("@", "."))
    write("a.scen", SCEN + "2\tb.map\t4\t3\t0\t1\t2\t1\t2\n" + SCEN.splitlines()[1])
    done = bench("--scen", "a.scen", "--checkopt")
    assert column(done, "map") == ["a.map", "a.map", "b.map", "a.map"]
    assert column(done, "cost") == [*COSTS, "2.00000000", COSTS[0]]
    assert refusal("--scen", "a.scen", "--map", "a.map").startswith(
        "a.scen:4: the rows name several maps")


def test_a_size_of_zero_is_no_size():
    write("a.scen", SCEN.replace("\t4\t3", "\t0\t0"))
    done = bench("--scen", "a.scen")
    assert (column(done, "cost"), done.stderr) == (COSTS, "")


def test_swapped_width_and_height():
    write("a.scen", SCEN.replace("\t4\t3", "\t3\t4"))
    done = bench("--scen", "a.scen")
    assert column(done, "cost") == COSTS
    assert done.stderr == ("cjps-bench: warning: a.scen:2: width and height are swapped: "
                           "a.map is 4 x 3\n")


def test_form_3_is_read_with_a_warning():
    write("a.scen", "3\nmaps/local/a.map\t0\t0\t3\t2\t4.414\t\na.map\t0\t1\t2\t1\t2.828\t\n")
    done = bench("--scen", "a.scen")
    assert column(done, "cost") == COSTS
    assert "a.scen:1: the costs in this form of scenario allow corner cutting" in done.stderr


@pytest.mark.parametrize("text, message", [
    (SCEN.replace("4\t3\t0\t1", "5\t3\t0\t1"),
     "3: the row is for a map of 5 x 3, and a.map is 4 x 3"),
    (SCEN.replace("2\t1\t4.0", "4\t1\t4.0"), "3: the goal (4, 1) is outside the map: the row is "
     "for a map of 4 x 3, and a.map is 4 x 3"),
    (SCEN.replace("\t0\t0\t", "\t-1\t0\t"), "2: the start (-1, 0) is outside the map"),
    (SCEN.replace("\t0\t0\t", "\t4294967296\t0\t"), "2: start x is 4294967296, outside any map"),
    (SCEN.replace("\t0\t0\t", "\t0.5\t0\t"), "2: start x is '0.5', which is not a whole number"),
    (SCEN.replace("\t0\t1\t2\t1\t4.00000000", "\t\t1\t2\t1\t2"), "3: start x is ''"),
    (SCEN.replace("\t4.00000000", ""), "3: the row has 8 columns, where line 2 has 9"),
    ("version 1\n0 a.map 0 0 3 2 4.41\n", "2: the row has 7 columns; expected 9"),
    (SCEN.replace("4.00000000", "nan"), "3: the cost is 'nan', which is not a number"),
    (SCEN.replace("4.00000000", "-2"), "3: the cost is '-2'"),
    ("2\na.map\t0\t0\t3\t2\t68\t2\t24\n", "1: the old scenario form '2' (eight columns"),
    (SCEN.replace("version 1", "version 7"), "1: unknown scenario version '7'"),
    ("version 1\n", "1: the scenario has no queries"),
    (MAP, "1: looks like a map, not a scenario"),
], ids=lambda value: value if value[1] == ":" else "")
def test_bad_scenarios(text, message):
    write("a.scen", text)
    assert refusal("--scen", "a.scen").startswith(f"a.scen:{message}")


def test_the_widest_map():
    write("a.map", "type octile\nheight 1\nwidth 32767\nmap\n" + "." * 32767)
    scenario("32767 1 0 0 32766 0 32766")
    assert column(bench("--scen", "a.scen", "--verify"), "cost") == ["32766.00000000"]


def test_input_from_a_pipe():
    done = bench("--map", "/dev/stdin", "--scen", "a.scen", input=Path("a.map").read_text())
    assert column(done, "cost") == COSTS
