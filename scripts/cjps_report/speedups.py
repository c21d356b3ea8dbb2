"""Compares algorithms query by query. A speed-up is defined as cjps-bench defines it."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import stdtrit

from . import measures as m
from .builds import kept_apart
from .identity import number_groups
from .paper_tables import percent
from .results import SETUP, Results
from .table import Cell


def domain_label(domain: str, rule: str, density: float) -> str:
    return m.with_rule(domain + (f", {percent(density)}% obstacles" if density else ""), rule)


class Comparison:
    """Rows, with these columns added:

    baseline   the first algorithm of the row's file
    group      the name of the rows that a table shows together
    instance   a number for each query of a group
    solved     false after a timeout, or with no path where another algorithm found one
    compared   true if all algorithms of the group solved the query
    base       the index of the baseline's row for this query in the same file, or -1
    weight     1 over the number of files in which the algorithm ran this query
    """

    def __init__(self, results: Results, rows: pd.DataFrame) -> None:
        self._results = results
        self.rows = rows = kept_apart(rows.reset_index(drop=True))
        file, alg = pd.factorize(rows["file"])[0], pd.factorize(rows["alg"])[0]
        first = np.unique(file, return_index=True)[1][file]
        rows["baseline"] = rows["alg"].to_numpy()[first]
        group = self._name_groups()

        codes = pd.DataFrame({"file": file, "alg": alg, "group": group, "query": rows["identity"]})
        rows["instance"] = codes["instance"] = instance = number_groups(
            codes, ["group", "query"]).to_numpy()
        run = number_groups(codes, ["file", "instance"]).to_numpy()
        base = np.full(run.max() + 1, -1)
        base[run[alg == alg[first]]] = np.flatnonzero(alg == alg[first])
        rows["base"] = base[run]

        pair = number_groups(codes, ["instance", "alg"]).to_numpy()
        rows["weight"] = 1 / np.bincount(pair)[pair]
        found = (rows["status"] == "found").to_numpy()
        solved = found | ((rows["status"] != "timeout") & (np.bincount(run, found)[run] == 0))
        rows["solved"] = np.bincount(pair, ~solved)[pair] == 0
        algorithms = codes.groupby("group")["alg"].transform("nunique")
        solvers = np.bincount(instance, rows["solved"] * rows["weight"])[instance]
        rows["compared"] = solvers.round() == algorithms

        setups = pd.DataFrame(results.setups, columns=SETUP)
        self._setups = setups.set_index(SETUP[:3]).astype(float)

    def _name_groups(self) -> NDArray[np.int64]:
        keys = ["domain", "rule", "density", "baseline"]
        group: NDArray[np.int64] = number_groups(self.rows, keys).to_numpy()
        firsts = self.rows[keys].iloc[np.unique(group, return_index=True)[1]]
        is_ambiguous = firsts.duplicated(keys[:3], keep=False)
        names = [domain_label(domain, rule, density) + f", against {baseline}" * ambiguous
                 for (domain, rule, density, baseline), ambiguous
                 in zip(firsts.itertuples(index=False), is_ambiguous)]
        self.rows["group"] = np.array(names, object)[group]
        return group

    def algorithms(self) -> Iterator[tuple[str, str, pd.DataFrame]]:
        """Each group with each of its algorithms, and their rows."""
        places = self.rows.groupby(["group", "alg"], sort=False).indices
        groups = {group: n for n, group in enumerate(self.rows["group"].unique())}
        for group, alg in sorted(places, key=lambda key: (groups[key[0]], places[key][0])):
            yield group, alg, self.rows.take(places[group, alg])

    def setups(self, rows: pd.DataFrame) -> pd.DataFrame:
        """The set-up time, memory and stored bytes on each map of these rows. CSV has none."""
        return self._setups.reindex(pd.MultiIndex.from_frame(rows[SETUP[:3]].drop_duplicates()))

    def speedups(self, rows: pd.DataFrame) -> tuple[Cell, Cell]:
        """One algorithm's speed-ups: of its queries, and with set-up and updates counted too."""
        columns = ["file", "map_name", "name", "position", "time_ns", "update_ns"]
        rows = rows[rows["base"] >= 0]
        chosen = rows["compared"].to_numpy()
        if not chosen.any():
            return Cell(), Cell()
        if (rows["base"] == rows.index).all():
            return Cell(1), Cell(1)
        queries, overall = [], []
        for side in (self.rows.iloc[rows["base"], self.rows.columns.get_indexer(columns)],
                     rows[columns]):
            setup = self.setups(side)["setup_ns"].sum(skipna=False)
            side = side[chosen]
            times, updates = self._passes(side)
            queries.append((side["time_ns"].sum(), times))
            overall.append((setup + side["time_ns"].sum() + side["update_ns"].sum(),
                            None if times is None else setup + times + updates))
        return _speedup(*queries[0], *queries[1]), _speedup(*overall[0], *overall[1])

    def _passes(self, rows: pd.DataFrame) -> tuple[NDArray[np.int64] | None, NDArray[np.int64]]:
        """The total time of the queries in each repetition, if it is known, and of the updates."""
        times, updates = [], [np.zeros(1, np.int64)]
        for file, positions in rows.groupby("file", sort=False)["position"]:
            if file not in self._results.times:
                return None, updates[0]
            times.append(self._results.times[file][positions.to_numpy(int)].sum(axis=0))
            if file in self._results.updates:
                updates.append(self._results.updates[file][positions.to_numpy(int)].sum(axis=0))
        reps = min(map(len, times))
        return (np.sum([each[:reps] for each in times], axis=0),
                np.sum([np.resize(each, reps) for each in updates], axis=0))


def _speedup(slow: float, slow_passes: NDArray[np.int64] | None, fast: float,
             fast_passes: NDArray[np.int64] | None) -> Cell:
    """The ratio of two totals. Its interval is as wide as that of the ratios of the passes."""
    value = float(np.maximum(slow, 1) / np.maximum(fast, 1))
    if slow_passes is None or fast_passes is None or len(slow_passes) < 2:
        return Cell(value)
    logs = np.log(slow_passes.clip(min=1) / fast_passes.clip(min=1))
    margin = students_t(len(logs) - 1) * logs.std(ddof=1) / math.sqrt(len(logs))
    return Cell(value, value * math.exp(-margin), value * math.exp(margin))


def students_t(degrees: float) -> float:
    """The 97.5th percentile of Student's t distribution."""
    return float(stdtrit(degrees, 0.975))
