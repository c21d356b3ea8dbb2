"""Reads result files into one frame."""

import codecs
import contextlib
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .builds import build_of
from .columns import SHAPE, checked, mapped
from .csv_file import TEXT, decode, read_csv, read_plain_csv
from .errors import ReportError
from .identity import identify, migrate_inputs
from .json_file import read_json
from .measures import PAPERS_RULE

SETUP = ["file", "map_name", "name", "setup_ns", "memory", "stored_bytes"]


@dataclass
class Results:
    """`rows` has the result columns, file, run, scen, suite, build, free_cells, position, SHAPE and
    the columns that `identify` adds."""

    rows: pd.DataFrame = field(default_factory=pd.DataFrame)
    manifests: dict[Path, dict[str, Any]] = field(default_factory=dict)  # CSV has none
    summaries: dict[Path, dict[str, Any]] = field(default_factory=dict)
    # By file: a line for each of its rows, at its `position`, and a column for each repetition.
    times: dict[str, NDArray[np.int64]] = field(default_factory=dict)
    updates: dict[str, NDArray[np.int64]] = field(default_factory=dict)  # if its map changes
    setups: list[tuple[Any, ...]] = field(default_factory=list)  # with the fields of SETUP
    failed: list[Path] = field(default_factory=list)  # files in which a check failed
    unfinished: list[str] = field(default_factory=list)  # jobs of a batch that have no result

    def suite(self, name: str) -> pd.DataFrame:
        """The rows of one of the paper's suites, under the paper's movement rule."""
        return self.rows[(self.rows["suite"] == name) & (self.rows["rule"] == PAPERS_RULE)]


def load(paths: list[Path]) -> Results:
    """Each path is a result file, a folder of them, or the folder of a batch."""
    results = read_results(paths)
    results.rows = identify(results.rows)
    return results


def read_results(paths: list[Path]) -> Results:
    """As `load`, but without identifying the queries."""
    results = Results()
    files = {file.resolve(): file for path in paths for file in _files(path, results)}
    results.rows = pd.concat([_read(file, results) for file in files.values()], ignore_index=True)
    results.rows["run"] = pd.factorize(results.rows["file"])[0]
    return results


def _files(path: Path, results: Results) -> list[Path]:
    if not path.is_dir():
        return [path]
    if (path / "plan.txt").is_file():
        jobs = [line.split()[1] for line in decode(path / "plan.txt").split("\n")
                if line.startswith("job ")]
        planned = [path / "results" / f"{job}.json" for job in jobs]
        results.unfinished += [file.stem for file in planned if not file.exists()]
        files = [file for file in planned if file.exists()]
    else:
        files = [file for file in sorted(path.iterdir()) if file.suffix.lower() in (".csv", ".json")
                 and not file.name.endswith(".trace.json")]
    if not files:
        raise ReportError(f"{path}: there are no result files in this folder")
    return files


def _read(file: Path, results: Results) -> pd.DataFrame:
    if not file.is_file() and file.exists():  # a pipe can be read only once
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, file.name)
            copy.write_bytes(file.read_bytes())
            return _read(copy, results)
    with file.open("rb") as stream:
        is_json = stream.peek().removeprefix(codecs.BOM_UTF8).lstrip().startswith((b"{", b"["))
    try:
        return _read_json(file, results) if is_json else _read_csv(file)
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise ReportError(f"{file}: not a result file of cjps-bench: {error!r}") from error


def _read_json(file: Path, results: Results) -> pd.DataFrame:
    contents = read_json(file)
    manifest, summary = contents.header["manifest"], contents.header["summary"]
    options = manifest["options"]
    rows = checked(contents.rows, file, f"{file}: row ")
    is_synthetic = all(key in options["tags"] for key in [*SHAPE, "density"])
    if is_synthetic:
        rows = rows.assign(**{key: float(options["tags"][key]) for key in [*SHAPE, "density"]})
    if "domain" not in contents.rows:  # before version 1.4.0
        source = options["scen"] or options["map"]
        rows["domain"] = "synthetic" if is_synthetic else mapped(
            rows["scen"], lambda scen: Path(scen or source).parent.name or "maps")
    if "inputs" not in contents.rows:  # before version 1.5.0
        rows["inputs"] = mapped(
            rows["map"], lambda name: migrate_inputs(manifest, name, contents.updates is not None))
    rows["suite"] = options["tags"].get("suite", "")
    rows["build"] = mapped(rows["alg"], lambda alg: build_of(manifest, alg))
    rows["free_cells"] = rows["map"].map({m["map"]: m["free_cells"] for m in summary["maps"]})
    rows["position"] = np.arange(len(rows))

    for each in summary["maps"]:
        for alg in each.get("algorithms", summary["algorithms"]):
            memory = alg.get("index_bytes") if alg.get("peak_bytes") is None else alg["peak_bytes"]
            results.setups.append((str(file), each["map"], alg["alg"], alg.get("setup_ns", 0),
                                   memory, alg.get("stored_bytes")))
    results.times[str(file)] = contents.times
    if contents.updates is not None:
        results.updates[str(file)] = contents.updates
    if not summary["checks"]["passed"]:
        results.failed.append(file)
    results.summaries[file] = summary
    results.manifests[file] = manifest
    return rows


def _read_csv(file: Path) -> pd.DataFrame:
    def cleaned(rows: pd.DataFrame) -> pd.DataFrame:
        def unguarded(text: str) -> str:
            return text.removeprefix("'")  # which keeps a spreadsheet from running a name

        rows = rows.rename(columns=unguarded)
        text = {name: mapped(rows[name], unguarded) for name in TEXT if name in rows}
        return checked(rows.assign(**text), file, f"{file}:")

    if (rows := read_plain_csv(file)) is not None:
        with contextlib.suppress(ReportError):  # the careful reader gives the better message
            return cleaned(rows)
    rows = read_csv(file)
    for column in {"density", "cost", "cost_ratio"} & set(rows):  # none of these has thousands
        rows[column] = rows[column].str.replace(",", ".")
    return cleaned(rows)
