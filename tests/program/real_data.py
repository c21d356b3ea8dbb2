"""Checks on the real benchmarks, which are not in the repository. See docs/architecture.md."""

import csv
import json
import os
import re
import sys
import tarfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from tools import ALGORITHMS, BENCH, ROOT, bench, column, refusal, rows_of, run, write

DATA = Path(os.environ["CJPS_DATA"])
# A fixed sample: one row in so many, and for the longest queries one map in so many.
EVERY = int(os.environ.get("CJPS_EVERY", 1))
ONE_PASS = ["--alg", "jps,cjps,cjps-lazy,cjps-lm", "--reps", 1, "--no-warmup"]


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    for name in ("benchmarks", "race", "ros", "weights", "voxels"):
        with tarfile.open(DATA / f"{name}.tar.xz") as archive:
            archive.extractall(folder)
    return folder


def on_every_core(function, items):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


def scenarios(unpacked):
    return sorted(unpacked.glob("scenarios/*/*.scen"), key=lambda file: -file.stat().st_size)


def test_every_stated_cost(unpacked):
    def queries(scen):
        version, *rows = filter(str.strip, scen.read_text().splitlines())
        sample = write(scen.with_suffix(".sample"), "\n".join([version, *rows[::EVERY]]))
        done = bench("--scen", sample, *ONE_PASS, "--checkopt")
        assert done.stderr == "" and done.stdout.count("\n") == 1 + 4 * len(rows[::EVERY])
        return len(rows)

    assert sum(on_every_core(queries, scenarios(unpacked))) == 662_615


def test_the_longest_queries_with_obstacles(unpacked):
    def verified(scen):
        done = bench("--scen", scen, *ONE_PASS, "--density", "0.1%", "--last", 20, "--verify",
                     "--format", "json")
        summary = json.loads(done.stdout)["summary"]
        return summary["checks"]["verified"] == 4 * summary["queries"] > 0

    assert len(scenarios(unpacked)) == 348
    assert all(on_every_core(verified, scenarios(unpacked)[::EVERY]))


def test_expansions_match_the_authors_program(unpacked):
    cases = list(csv.DictReader((unpacked / "race/expansions.csv").read_text().splitlines()))
    assert len(cases) == 16
    for case in cases:
        rows = rows_of(bench("--scen", unpacked / f"race/{case['case']}.map.scen", *ONE_PASS,
                             "--checkopt", "--jobs", 2))
        for alg, tolerance in (("jps", 0.005), ("cjps", 0.03)):
            total = sum(int(row["expanded"]) for row in rows if row["alg"] == alg)
            assert total == pytest.approx(int(case[f"{alg}_expanded"]), rel=tolerance), case


def test_the_dynamic_scenario():
    done = bench("--scen", DATA / "gppc-dynamic/dao_arena2.scen", "--alg", ALGORITHMS, "--reps", 1,
                 "--no-warmup", "--checkopt", "--verify", "--jobs", 2, "--format", "table")
    assert "20000 of 20000 answers verified against Dijkstra; 2000 of 2000 stated" in done.stdout


def test_stated_costs_on_weights(unpacked):
    files = sorted(unpacked.glob("weights/*.scen"))
    assert len(files) == 14
    for scen in files:
        table = scen.with_name(scen.name.split("-")[0] + ".costs")
        done = bench("--scen", scen, "--costs", table if table.exists() else "grey", "--alg",
                     "tiles,astar", "--every", EVERY, "--reps", 1, "--no-warmup", "--checkopt")
        assert done.stderr == "" and set(column(done, "status")) == {"found"}


@pytest.mark.parametrize("name", ["Simple", "Complex", "DA1", "BC1"])
def test_stated_costs_on_voxels_with_every_path_walked(unpacked, name):
    file = unpacked / f"voxels/{name}.3dmap"
    free = np.ones(list(map(int, file.read_text().split(maxsplit=4)[1:4])), bool)
    free[tuple(np.loadtxt(file, int, skiprows=1).T)] = False
    stated = np.loadtxt(f"{file}.3dscen", skiprows=2)
    done = bench("--scen", f"{file}.3dscen", "--alg", "jps,cjps", "--every", EVERY, "--reps", 1,
                 "--no-warmup", "--checkopt", "--paths", "--format", "json")
    rows = json.loads(done.stdout)["rows"]
    assert len(stated) == 10_000 and len(rows) == 2 * len(stated[::EVERY])
    corners = np.array(list(np.ndindex(2, 2, 2)))
    for row in rows:
        ways = np.diff(row["path"], axis=0)
        counts = abs(ways).max(axis=1)
        steps = np.repeat(ways // counts[:, None], counts, axis=0)
        after = row["path"][0] + steps.cumsum(axis=0)
        assert [*row["path"][0], *after[-1]] == list(stated[row["query"], :6])
        assert after.min() >= 0 and free[tuple((after[:, None] - steps[:, None] * corners).T)].all()
        assert abs(np.linalg.norm(steps, axis=1).sum() - stated[row["query"], 6]) < 1e-5


def test_files_in_unusual_forms():
    odd = DATA / "odd"
    assert "'octile-corner'" in refusal("--map", odd / "adrenaline.map", "--scen", "a.scen")
    assert "form '2'" in refusal("--scen", odd / "AR0011SR.map.scenario")
    assert "corner cutting" in bench("--scen", odd / "adaptive-depth-1.map.scenario").stderr
    done = bench("--scen", odd / "battleground.map.scen", "--verify")
    assert len(rows_of(done)) == 129 and column(done, "status").count("blocked_endpoint") == 4
    assert done.stderr.count("warning") == 2


def with_the_package(code, folder):
    return run(sys.executable, "-c", code, cwd=folder, env={
        **os.environ, "MPLBACKEND": "agg", "PYTHONPATH": str(Path(BENCH).parent / "python")}).stdout


def test_robots_maps(unpacked):
    maps = list(csv.DictReader((unpacked / "ros/expected.csv").read_text().splitlines()))
    assert len(maps) == 4
    for name, width, height, free in (each.values() for each in maps):
        done = bench("--map", unpacked / "ros" / name, "--queries", 1000 // EVERY, *ONE_PASS,
                     "--verify", "--format", "json")
        assert json.loads(done.stdout)["summary"]["maps"][0]["free_cells"] == int(free)
        code = f"import cjps; grid = cjps.load_map('{name}'); print(*grid.shape, grid[:].sum())"
        assert with_the_package(code, unpacked / "ros").split() == [height, width, free]


def test_cells_of_robots_maps_convert_to_metres_and_back(unpacked):
    for file in (unpacked / "ros").glob("*.yaml"):
        with_the_package(f"""if True:
            import cjps, numpy as np, yaml
            floor, keys = cjps.load_robot_map('{file.name}'), yaml.safe_load(open('{file.name}'))
            cells = np.argwhere(np.ones(floor.grid.shape))
            centres = (cells[:, ::-1] * [1, -1] + [0.5, len(floor.unknown) - 0.5])
            turned = centres @ [1, 1j] * keys['resolution'] * np.exp(1j * keys['origin'][2])
            expected = np.column_stack([turned.real, turned.imag]) + keys['origin'][:2]
            assert np.allclose(floor.to_world(cells), expected)
            assert np.array_equal(floor.to_cells(expected), cells)""", file.parent)


def test_the_example_of_the_page_on_robots(unpacked):
    page = (ROOT / "docs/robots.md").read_text()
    output = with_the_package(re.findall(r"```python\n(.*?)```", page, re.S)[0], unpacked / "ros")
    assert output and all(f"    {line}\n" in page for line in output.splitlines())
