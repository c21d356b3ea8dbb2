"""Compares two sets of results query by query, as those of two versions of an algorithm."""

import math
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from .builds import mixed_algorithms
from .columns import COUNTER, COUNTS, counters_of
from .errors import NoRowsError, ReportError, printable
from .identity import identify, number_groups, require_same_inputs
from .results import Results, read_results
from .speedups import domain_label, students_t
from .table import SIGNIFICANT, Cell, Table

# A busy machine does not slow all code alike, so this share of a control's drift widens the
# interval. It balanced false alarms and missed regressions on a machine whose speed varied by half.
_DRIFT_LEFT = 0.075
_TRIMMED = 0.2  # the share of the repetitions that is trimmed at each end


@dataclass
class Differences:
    table: Table
    changes: list[str] = field(default_factory=list)  # a line for each cost or count that differs
    notes: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)  # signs that the new build is broken

    def regressions(self, limit: float) -> list[str]:
        """The failures, and the lines of the table whose whole interval is above `limit`."""
        lacks_interval = any(math.isnan(cells[1].low) for cells in self.table.rows.values())
        if lacks_interval and not self.failures:
            raise ReportError("--fail-above needs intervals, and so JSON results with at least "
                              "two repetitions")
        return self.failures + [
            f"{alg} on {group} takes {ratio.value:.3f} times as long ({ratio.low:.3f} to "
            f"{ratio.high:.3f})" for (group, alg, role), (_, ratio, *_) in self.table.rows.items()
            if ratio.low > limit and role != "control"]


def compare(old_path: Path, new_path: Path) -> Differences:
    table = Table("compare", "New times over old", ["domain", "algorithm", "adjusted"],
                  {"queries": 0, "new / old": 3, "old time": SIGNIFICANT, "new time": SIGNIFICANT},
                  "A ratio above 1 means that the new results are slower. Intervals are at 95%. An "
                  "adjusted new time is scaled to the speed at which the old results ran.",
                  units={"old time": "ns", "new time": "ns"}, has_intervals=True)
    old = _read_one_build(old_path)
    try:
        new = _read_one_build(new_path)
    except NoRowsError as error:
        return Differences(table, failures=[str(error)])
    rows = _pair_rows(old.rows, new.rows)
    paired = rows[rows["is_paired"]]
    if paired.empty and not new.failed:
        raise ReportError(f"{old_path} and {new_path} have no query of one algorithm in common; "
                          "a query includes its domain, which --domain sets")

    # A new timeout counts as its limit, so that it cannot hide a regression.
    old_timeouts = paired.loc[~paired["is_new"] & (paired["status"] == "timeout"), "pair"]
    for (suite, *group), own in paired[~paired["pair"].isin(old_timeouts)].groupby(
            ["suite", "domain", "rule", "density"], sort=False):
        _add_group(table, f"{suite}: " * bool(suite) + domain_label(*group), own, old, new)

    unpaired = rows[~rows["is_paired"]]
    notes = [f"{count} rows of {new_path} have no partner, and are left out."
             for count in [unpaired["is_new"].sum()] if count]
    notes += [f"Warning: a check failed in {file}." for file in old.failed]
    old_cpus, new_cpus = (sorted({each["cpu"] for each in results.manifests.values()})
                          for results in (old, new))
    if old_cpus and new_cpus and old_cpus != new_cpus:
        notes.append(f"The processors differ: {', '.join(old_cpus)}, then {', '.join(new_cpus)}.")
    return Differences(table, _list_changes(paired), notes, _list_failures(rows, new, new_path))


def _read_one_build(path: Path) -> Results:
    results = read_results([path])
    for _, suite in results.rows.groupby("suite"):
        for alg in mixed_algorithms(suite):
            raise ReportError(f"{path}: has results of several builds or scanners for '{alg}'")
    return results


def _pair_rows(old: pd.DataFrame, new: pd.DataFrame) -> pd.DataFrame:
    """All rows of both sides, with these columns added:

    pair       a number for each query, algorithm and suite
    is_paired  true if both sides have that number
    weight     1 over the number of runs of the row's side that have it
    *_base     the algorithm, build and position of the baseline's row in the same run
    """
    if old["domain"].nunique() == new["domain"].nunique() == 1:
        old = old.assign(domain=new["domain"].iloc[0])  # the scenarios' directory may be a copy
    require_same_inputs(old, new)
    rows = identify(pd.concat([old.assign(is_new=False),
                               new.assign(is_new=True, run=new["run"] + old["run"].max() + 1)],
                              ignore_index=True))
    if old["suite"].nunique() == new["suite"].nunique() == 1:
        rows["suite"] = ""
    rows["pair"] = number_groups(rows, ["identity", "alg", "suite"])
    rows["is_paired"] = rows.groupby("pair")["is_new"].transform("nunique") == 2
    rows["weight"] = 1 / rows.groupby(["pair", "is_new"])["pair"].transform("size")
    baseline = rows[rows["alg"] == rows.groupby("run")["alg"].transform("first")]
    return rows.merge(baseline[["run", "identity", "alg", "build", "position"]], "left",
                      ["run", "identity"], suffixes=("", "_base"))


def _list_failures(rows: pd.DataFrame, new: Results, new_path: Path) -> list[str]:
    old_rows, new_rows = rows[~rows["is_new"]], rows[rows["is_new"]]
    had_path = new_rows["pair"].isin(old_rows.loc[old_rows["status"] == "found", "pair"])
    missing = old_rows[~old_rows["is_paired"]]
    unsolved = new_rows[had_path & (new_rows["status"] != "found")]
    return [*(f"a check failed in {file}" for file in new.failed),
            *(f"{len(own)} rows of {alg} are missing from {new_path}, and are left out"
              for alg, own in missing.groupby("alg")),
            *(f"{alg} no longer finds a path in {len(own)} rows"
              for alg, own in unsolved.groupby("alg"))]


def _add_group(table: Table, group: str, rows: pd.DataFrame, old: Results, new: Results) -> None:
    """An unchanged baseline is a control: it shows how much faster the machine itself has run."""
    baselines = rows[["alg_base", "build_base"]].fillna("").drop_duplicates()
    baseline, baseline_build = baselines.iloc[0]
    has_control = len(baselines) == 1 and baseline_build != "" and (rows["alg"] != baseline).any()
    for alg, own in rows.groupby("alg", sort=False):
        is_adjusted = has_control and alg != baseline
        sides = [(old, own[~own["is_new"]]), (new, own[own["is_new"]])]
        logs = [_get_log_times(results, side, "position") for results, side in sides]
        old_time = math.exp(stats.trim_mean(logs[0], _TRIMMED))
        drift = 0.0
        if is_adjusted:
            controls = [_get_log_times(results, side, "position_base") for results, side in sides]
            logs = [each - control for each, control in zip(logs, controls)]
            drift = abs(float(np.median(controls[1]) - np.median(controls[0])))
        ratio = _estimate_ratio(logs[0], logs[1], _DRIFT_LEFT * drift)
        query_count = own["pair"].nunique()
        role = f"by {baseline}" if is_adjusted else "control" if has_control else "no"
        table.rows[group, alg, role] = [Cell(query_count), ratio, Cell(old_time / query_count),
                                        Cell(ratio.value * old_time / query_count)]


def _get_log_times(results: Results, rows: pd.DataFrame, position: str) -> NDArray[np.float64]:
    """The logarithm of each repetition's total time."""
    parts = [own["weight"].to_numpy() @ (results.times[file][own[position].to_numpy(int)]
                                         if file in results.times else own[["time_ns"]].to_numpy())
             for file, own in rows.groupby("file", sort=False)]
    reps = min(map(len, parts))
    return np.asarray(np.log(np.sum([each[:reps] for each in parts], axis=0).clip(min=1)))


def _estimate_ratio(old: NDArray[np.float64], new: NDArray[np.float64], more_margin: float) -> Cell:
    """Yuen's interval for the difference of two trimmed means, which a few slow passes do not move.
    """
    means, variances, degrees = [], [], []
    for values in (old, new):
        kept_count = len(stats.trimboth(values, _TRIMMED))
        means.append(stats.trim_mean(values, _TRIMMED))
        degrees.append(kept_count - 1)
        squares = len(values) * stats.mstats.winsorize(values, (_TRIMMED, _TRIMMED)).var()
        variances.append(squares / max(kept_count * degrees[-1], 1))
    value = math.exp(means[1] - means[0])
    if min(degrees) == 0:
        return Cell(value)
    spread = sum(variance ** 2 / each for variance, each in zip(variances, degrees))
    welch = int(sum(variances) ** 2 / spread) if spread > 0 else 1
    margin = students_t(max(welch, 1)) * math.sqrt(sum(variances)) + more_margin
    return Cell(value, value * math.exp(-margin), value * math.exp(margin))


def _list_changes(rows: pd.DataFrame) -> list[str]:
    def to_text(value: object) -> str:
        return "nothing" if pd.isna(value) else value if isinstance(value, str) else f"{value:.12g}"

    names = rows[rows["is_new"]].drop_duplicates("pair").set_index("pair")
    if names["domain"].nunique() > 1:
        names["map"] = names["domain"] + "/" + names["map"]
    lines = []
    for column in ["status", "cost", *COUNTS, *counters_of(rows)]:
        pairs = pd.merge(*(rows.loc[rows["is_new"] == is_new, ["pair", column]].drop_duplicates()
                           for is_new in (False, True)), on="pair", suffixes=("_old", "_new"))
        old, new = pairs[column + "_old"], pairs[column + "_new"]
        if old.isna().all() or new.isna().all():
            continue  # it was not measured on both sides
        # CSV has a cost to eight decimals.
        same = np.isclose(old, new, 1e-12, 1e-8, True) if column == "cost" else old == new
        for pair, old_value, new_value in pairs[~(same | (old.isna() & new.isna()))].itertuples(
                index=False):
            lines.append((pair, printable(
                f"{names['alg'][pair]} on {names['map'][pair]}, query {names['query'][pair]}, seed "
                f"{names['seed'][pair]}: {column.removeprefix(COUNTER)} was {to_text(old_value)}, "
                f"and is {to_text(new_value)}")))
    return [line for _, line in sorted(lines)]
