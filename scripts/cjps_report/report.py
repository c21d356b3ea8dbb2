"""Makes tables and figures from result files, or compares two sets of results."""

import argparse
import math
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from .builds import mixed_algorithms
from .by_domain import domain_tables
from .changing_maps import churn_plot, churn_table, totals
from .document import Document
from .domain_figures import domain_figures
from .errors import printable, run_tool
from .figures import domain_plots, synthetic_maps
from .findings import Findings
from .four_moves import four_moves_table
from .measures import PAPERS_RULE, paired
from .moving_obstacles import ALGORITHMS as TIMED_ALGORITHMS, agents_table
from .overview import overview_table
from .paper_tables import SUITES, paper_tables
from .published import VARIANTS
from .results import Results, load
from .speedups import Comparison
from .table import to_markdown
from .voxels import voxels_table

# By the name of the suite.
OUR_TABLES = {"agents": agents_table, "four": four_moves_table, "voxels": voxels_table}


def _algorithms_shown(suite: str) -> set[str]:
    """The algorithms that the special tables of a suite have."""
    if suite == "agents":
        return TIMED_ALGORITHMS
    if suite.startswith("exp2"):
        return set(VARIANTS)
    return {"jps"} if suite == "table1" else {"jps", "cjps"}


def _rows_run(options: dict[str, Any]) -> str:
    every, last = options.get("every", 1), options.get("last")
    parts = [f"1 in {every}"] * (every > 1) + [f"the last {last}"] * bool(last)
    return " of ".join(parts) or "all"


def _provenance(document: Document, results: Results) -> None:
    runs = Counter((manifest["options"]["tags"].get("suite", "none"),
                    str(manifest["options"]["reps"]), _rows_run(manifest["options"]),
                    f"{manifest['cpu']}, {manifest['system']}, {manifest['options']['scanner']}",
                    f"{manifest['version']} ({manifest['commit']})",
                    f"{manifest['compiler']} {manifest['flags']}")
                   for manifest in results.manifests.values())
    if runs:
        document.grid(["suite", "repetitions", "rows", "machine", "version (commit)", "compiler",
                       "files"], [[*run, str(count)] for run, count in sorted(runs.items())])
    if csv_files := results.rows["file"].nunique() - len(results.manifests):
        document.paragraph(f"CSV files, which record no machine or commit: {csv_files}.")
    if results.unfinished:
        document.paragraph(f"Missing: {len(results.unfinished)} jobs have no result "
                           f"(the first is {results.unfinished[0]}).")
    for file in results.failed:
        document.paragraph(f"Warning: a check failed in {file.name}.")


def _paper(document: Document, results: Results) -> None:
    tables = paper_tables(results)
    domains = results.suite("exp3")
    dynamic = paired(domains[domains["density"] == 0.001], "jps", "cjps")
    for table in tables.values():
        document.table(table)
    document.plots("Synthetic maps", synthetic_maps(results))
    document.plots("Domain maps with 0.1% obstacles, on the default scanner",
                   domain_plots(dynamic, "jps", "cjps"))


def _split(results: Results) -> tuple[Results, pd.DataFrame, list[str]]:
    """The results that have special tables, the rows that get the general ones, and notes.

    A suite's name alone never keeps an algorithm out of the report.
    """
    rows = results.rows
    special = pd.Series(False, rows.index)
    general = pd.Series(True, rows.index)
    notes = []
    churn_files = set(totals(results)["file"])
    candidates = rows["suite"].isin([*SUITES, *OUR_TABLES]) | rows["file"].isin(churn_files)
    for suite, own in rows[candidates].groupby("suite"):
        algorithms = set(own["alg"])
        is_churn = own["file"].isin(churn_files)
        if mixed := mixed_algorithms(own):
            notes.append(f"The suite {suite} has no tables of its own, because it has results of "
                         f"several builds or scanners for {', '.join(mixed)}.")
        elif (own["status"] == "timeout").any():
            notes.append(f"The suite {suite} has no tables of its own, because it has timeouts.")
        elif is_churn.any():
            special[own.index] = is_churn
            general[own.index] = ~is_churn
        elif ("jpst" if suite == "agents" else "jps") in algorithms:
            fits = (own["rule"] == PAPERS_RULE) | (suite in OUR_TABLES)
            special[own.index] = fits
            general[own.index] = ~fits | (not algorithms <= _algorithms_shown(suite))
    files = set(rows.loc[special, "file"])
    manifests = {file: each for file, each in results.manifests.items() if str(file) in files}
    return (replace(results, rows=rows[special], manifests=manifests),
            rows if general.all() else rows[general], notes)


def _general(document: Document, results: Results, rows: pd.DataFrame) -> None:
    comparison = Comparison(results, rows)
    if (comparison.rows["alg"] != comparison.rows["name"]).any():
        document.paragraph("Results of different builds or scanners are kept apart, and named in "
                           "parentheses. A CSV file records neither, so it is named itself.")
    tables = domain_tables(comparison)
    for table in tables:
        document.table(table)
    document.plots("Figures", domain_figures(comparison.rows, tables[0]))
    document.table(overview_table(comparison.rows))


def report(paths: list[Path], folder: Path) -> None:
    document = Document(folder)
    results = load(paths)
    special, general, notes = _split(results)
    document.heading(1, "Results")
    findings = Findings(special) if special.rows["suite"].isin(SUITES).any() else None
    if findings:
        findings.opening(document)
    _provenance(document, results)
    for note in notes:
        document.paragraph(note)
    if findings:
        findings.tables(document)
        _paper(document, special)
    changing = totals(special)
    if not changing.empty:
        document.table(churn_table(changing))
        document.plots("Total time against the rate of change", [churn_plot(changing)])
    for suite, rows in special.rows[special.rows["suite"].isin(OUR_TABLES)].groupby("suite"):
        document.table(OUR_TABLES[suite](rows))
    if not general.empty:
        _general(document, results, general)
    print(document.write())


def report_differences(old: Path, new: Path, folder: Path | None,
                       limit: float | None) -> None:
    from .compare import compare  # which imports scipy.stats, and so takes most of a second

    document = Document(folder) if folder else None
    differences = compare(old, new)
    regressions = differences.regressions(limit) if limit else []
    notes = [*differences.notes, *(f"Warning: {line}." for line in differences.failures)]
    summary = f"Costs and counts that changed: {len(differences.changes)}."
    print(to_markdown(differences.table), differences.table.note,
          *map(printable, notes), summary, *differences.changes, sep="\n", flush=True)
    if document:
        document.table(differences.table)
        for text in [*notes, summary]:
            document.paragraph(text)
        document.bullets(differences.changes)
        document.write()
    for line in regressions:
        print(f"cjps-report: regression: {printable(line)}", file=sys.stderr)
    if regressions:
        sys.exit(1)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="cjps-report", description=__doc__,
        epilog="Exit status: 0 done, 1 a regression, 2 bad usage or input.")
    parser.add_argument("results", nargs="*", type=Path,
                        help="result files (CSV or JSON), folders of them, or a batch's folder")
    parser.add_argument("--out", type=Path, metavar="FOLDER",
                        help="write README.md, tables/ and figures/ here")
    parser.add_argument("--compare", nargs=2, type=Path, metavar=("OLD", "NEW"),
                        help="print the ratio of the times, and every cost or count that changed")
    parser.add_argument("--fail-above", type=float, metavar="RATIO",
                        help="with --compare: fail if a ratio's whole interval is above RATIO, or "
                        "if the new results fail a check, or lack a row or a path")
    args = parser.parse_args()
    if args.fail_above is not None and not (args.compare and 0 < args.fail_above < math.inf):
        parser.error("--fail-above needs --compare, and a ratio above 0")
    if args.compare and args.results:
        parser.error("--compare takes two sets of results, and no others")
    if args.compare:
        report_differences(args.compare[0], args.compare[1], args.out, args.fail_above)
    elif args.results and args.out:
        report(args.results, args.out)
    else:
        parser.error("give result files and --out, or else --compare")


if __name__ == "__main__":
    run_tool("cjps-report", main)
