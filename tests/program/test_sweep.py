"""Every command with each of its inputs missing, cut short and corrupt.

Names and values are too long for a string's own buffer, in which a double free goes unseen.
"""

import os
from pathlib import Path

import pytest

from tools import BENCH, INPUTS, MAP, SCEN, SCRIPTS, run, write

FOLDER = "warehouse experiments, autumn"
FILES = {kind: f"{FOLDER}/distribution-centre-{name}" for kind, name in {
    "map": "ground-floor.map", "second map": "mezzanine.map", "scen": "random-queries.scen",
    "two maps": "both-floors.scen", "dynamic": "night-shift.scen", "patch": "night-shift.patch",
    "suite": "every-density.ini", "csv": "measurements.csv", "json": "measurements.json"}.items()}
OUT = f"{FOLDER}/what-the-command-writes"
WITH_MAP = ["--map", FILES["map"], "--scen", FILES["scen"]]
FIXED, DYNAMIC, SUITE = ["map", "scen"], ["dynamic", "patch"], ["suite", "scen", "map"]

# A command, and the inputs that it reads.
COMMANDS = {
    "run": ([BENCH, "--scen", FILES["scen"], "--density", "10%", "--verify"], FIXED),
    "run --map": ([BENCH, *WITH_MAP], FIXED),
    "run --queries": ([BENCH, "--map", FILES["map"], "--queries", 9], ["map"]),
    "run several": ([BENCH, "--scen", FILES["scen"], FILES["dynamic"]], FIXED + DYNAMIC),
    "run two maps": ([BENCH, "--scen", FILES["two maps"]], ["two maps", "map", "second map"]),
    "run dynamic": ([BENCH, "--scen", FILES["dynamic"]], DYNAMIC),
    "perturb": ([BENCH, "perturb", *WITH_MAP, "--density", "10%"], FIXED),
    "scale": ([BENCH, "scale", "--scen", FILES["scen"]], FIXED),
    "churn": ([BENCH, "churn", *WITH_MAP], FIXED),
    "trace": ([BENCH, "trace", *WITH_MAP], FIXED),
    "trace dynamic": ([BENCH, "trace", "--scen", FILES["dynamic"]], DYNAMIC),
    "plan": ([BENCH, "plan", FILES["suite"]], SUITE),
    "batch": ([SCRIPTS / "batch.sh", FILES["suite"]], SUITE),
    "draw": ([SCRIPTS / "draw.sh", *WITH_MAP], FIXED),
    "report csv": ([SCRIPTS / "report.sh", FILES["csv"]], ["csv"]),
    "report json": ([SCRIPTS / "report.sh", FILES["json"]], ["json"]),
}
DAMAGE = {
    "missing": lambda file, data: file.unlink(),
    "cut short": lambda file, data: file.write_bytes(data[:-16]),
    "corrupt": lambda file, data: file.write_bytes(
        data[:-16] + b'\n?a-long-run-of-"nonsense"-\xff-where-values-were\n' + data[-8:]),
}


@pytest.fixture(autouse=True)
def inputs(folder):
    name = {kind: Path(file).name for kind, file in FILES.items()}
    scen = SCEN.replace("a.map", name["map"])
    for kind, text in {
        "map": MAP, "second map": MAP, "scen": scen,
        "two maps": scen + scen.splitlines()[1].replace(name["map"], name["second map"]),
        "dynamic": (INPUTS / "dyn.scen").read_text().replace("dyn.patch", name["patch"]) + " " * 12,
        "patch": (INPUTS / "dyn.patch").read_text(),
        "suite": f"alg = jps, cjps\nreps = 1\nscen = {FILES['scen']}\n",
        "csv": (INPUTS / "../formats/result-1.csv").read_text(),
        "json": (INPUTS / "../formats/result-1.json").read_text(),
    }.items():
        write(FILES[kind], text)


def attempt(command, status):
    return run(*COMMANDS[command][0], "--out", OUT + ".png" * (command == "draw"), status=status)


@pytest.mark.parametrize("command", COMMANDS)
def test_whole_inputs_are_accepted(command):
    attempt(command, 0)
    assert list(Path().glob(OUT + "*"))


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("command, kind", [
    (command, kind) for command, (_, kinds) in COMMANDS.items() for kind in kinds])
def test_a_damaged_input_is_named(command, kind, damage):
    file = Path(FILES[kind])
    DAMAGE[damage](file, file.read_bytes())
    before = set(os.listdir(FOLDER))
    assert file.name in attempt(command, 2).stderr
    assert command == "batch" or set(os.listdir(FOLDER)) == before
