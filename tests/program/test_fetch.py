"""fetch-benchmarks.sh, against a local repository and archive of the same layout."""

import shutil
from pathlib import Path

import pytest

from tools import MAP, SCEN, bench, column, run, script, write

NAMES = ["dao/a.map", "street/Town_1024.map", "street/Town_256.map"]


def git(*arguments):
    return run("git", "-C", "source", "-c", "user.name=test", "-c", "user.email=test@example.org",
               *arguments).stdout.strip()


def fetch(*arguments, **options):
    return script("fetch-benchmarks.sh", "--into", "here", *arguments, **options)


def fetched():
    return sorted(str(file.relative_to("here")) for file in Path("here").rglob("[!.]*")
                  if file.is_file())


@pytest.fixture
def source(folder):
    """The options that name a repository and its first commit."""
    for name in NAMES:
        write(f"source/maps/{name}", MAP)
        write(f"source/scenarios/movingai/{name}.scen", SCEN)
    write("source/code/main.cpp", "")
    git("init", "--quiet")
    git("add", ".")
    git("commit", "--quiet", "--message", "first")
    commit = git("rev-parse", "HEAD")
    write("source/maps/dao/a.map", "later")
    git("commit", "--quiet", "--all", "--message", "second")
    return ["--from", f"file://{folder}/source", "--commit", commit]


def test_only_the_papers_data_comes_from_the_pinned_commit(source):
    assert "dao: 1 of 156 maps (incomplete" in fetch(*source, "dao", "street").stdout
    assert fetched() == ["maps/dao/a.map", "maps/street/Town_1024.map", "scenarios/dao/a.map.scen",
                         "scenarios/street/Town_1024.map.scen"]
    assert column(bench("--scen", "here/scenarios/dao/a.map.scen"), "status") == ["found"] * 2


@pytest.mark.parametrize("damage", ["maps/dao/.unfinished", "maps/dao/a.map"])
def test_a_second_run_gets_only_what_is_unfinished_or_damaged(source, damage):
    fetch(*source, "dao", "street")
    assert "getting" not in fetch(*source, "dao", "street").stderr
    write(f"here/{damage}", MAP.replace("@", "."))
    write("here/maps/.download/left-over", "")
    assert "getting dao from" in fetch(*source, "dao", "street").stderr
    assert Path("here/maps/dao/a.map").read_text() == MAP
    assert not Path("here/maps/.download").exists()


@pytest.mark.parametrize("map_text, scen_text, message", [
    (MAP, SCEN, None), (MAP[:-3], SCEN, "a.map is not a whole map"),
    (MAP, SCEN[:-15], "a.map.scen is missing or not a whole scenario"),
], ids=["whole", "map", "scen"])
def test_an_archive_is_checked(map_text, scen_text, message):
    write("packed/maps/dao/a.map", map_text)
    write("packed/scenarios/dao/a.map.scen", scen_text)
    archive = shutil.make_archive("the data", "xztar", "packed")
    done = fetch("--from", archive, "dao", status=2 if message else 0)
    assert (message or "getting dao") in done.stderr
    assert len(fetched()) == (0 if message else 2)


def test_refusals(source):
    assert "cannot get commit" in fetch(*source[:3], "0" * 40, "dao", status=2).stderr
    assert "there are no maps" in fetch(*source, "iron", status=2).stderr
    assert "unknown domain" in fetch(*source, "mars", status=2).stderr
    assert "has no value" in fetch(*source, "--commit", status=2).stderr


def test_voxel_maps_come_only_by_name(source):
    write("source/maps/warframe/v.3dmap", "voxel 2 2 2\n0 0 1\n")
    write("source/maps/warframe/v.3dmap.gif", "")
    write("source/scenarios/warframe/v.3dmap.3dscen", "version 1\nv.3dmap\n0 0 0 1 0 0 1 1\n")
    git("add", "maps/warframe", "scenarios")
    git("commit", "--quiet", "--message", "third")
    assert "warframe" not in fetch(*source, status=2).stderr
    assert "1 of 54 maps" in fetch(*source[:3], git("rev-parse", "HEAD"), "warframe").stdout
    scenario = "scenarios/warframe/v.3dmap.3dscen"
    assert [name for name in fetched() if "warframe" in name] == ["maps/warframe/v.3dmap", scenario]
    assert column(bench("--scen", f"here/{scenario}", "--checkopt"), "status") == ["found"]
