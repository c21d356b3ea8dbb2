"""The paper's tables, computed from the results of its suites."""

from collections.abc import Callable, Iterable
from functools import partial
from operator import itemgetter
from typing import TypeVar

import pandas as pd

from . import measures as m
from . import published
from .results import Results
from .table import NAN, Cell, Table

PAPER_SCANNER = "-paper"  # ends the name of a suite that is timed on that scanner
TIMED = ("exp1-density", "exp1-blockage", "exp1-resolution", "exp2", "exp3")
SUITES = ("table1", *TIMED, *(name + PAPER_SCANNER for name in TIMED))
TIMES = ("expd cost", "jps us", "cjps us", "runtime")

Key = TypeVar("Key")
Measure = Callable[[pd.DataFrame], float]
AlgorithmMeasure = Callable[[pd.DataFrame, str], float]


def percent(fraction: float) -> str:
    return f"{100 * fraction:g}"


def paper_tables(results: Results) -> dict[str, Table]:
    """Each table of times is followed by its like on the paper's scanner."""
    tables = []
    for default, plain in zip(_tables(results, ""), _tables(results, PAPER_SCANNER)):
        tables.append(default)
        if default.name.startswith("table2"):
            plain = plain.only(TIMES)
            plain.note = "Median and range over the seeds."
        if default.name.startswith(("table2", "table3b", "table4")):
            plain.name += PAPER_SCANNER
            plain.title += ", on the paper's scanner"
            tables.append(plain)
    return {table.name: table for table in tables}


def _tables(results: Results, suffix: str) -> list[Table]:
    resolution = results.suite("exp1-resolution" + suffix)
    ablation = results.suite("exp2" + suffix)
    factors: dict[str, Measure] = {
        "hp-opt": _factor(m.heap_operations),
        "subopt": _factor(m.suboptimal_operations),
        "expd cost": _factor(m.microseconds_per_expansion),
        "jps us": partial(m.microseconds_per_expansion, alg="jps"),
        "cjps us": partial(m.microseconds_per_expansion, alg="cjps"),
        "runtime": _factor(m.time),
    }
    return [
        _table_1(results.suite("table1")),
        _over_seeds("table2a", "Table 2a: JPS over CJPS, by obstacle density",
                    results.suite("exp1-density" + suffix), "density", factors, published.TABLE_2A,
                    "hp-opt is expansions plus insertions, and subopt those made with a "
                    "suboptimal g. expd cost is time per expansion; us is microseconds."),
        _over_seeds("table2b", "Table 2b: JPS over CJPS, by blockage",
                    results.suite("exp1-blockage" + suffix), "blockage", factors,
                    published.TABLE_2B),
        _over_seeds("table2c", "Table 2c: JPS over CJPS, by resolution",
                    resolution.assign(resolution=resolution["size"] * resolution["scale"]),
                    "resolution", {name: factors[name] for name in factors if name != "subopt"},
                    published.TABLE_2C),
        _over_seeds("table3a", "Table 3a: share of heap operations that are suboptimal", ablation,
                    "density", _shares(m.suboptimal_operations, m.heap_operations),
                    published.TABLE_3A,
                    "The paper's caption says expansions, but its numbers are subopt over hp-opt."),
        _over_seeds("table3a-expansions", "Table 3a for expansions alone", ablation, "density",
                    _shares(m.suboptimal_expansions, m.expansions), {}),
        _over_seeds("table3b", "Table 3b: speed-up over JPS", ablation, "density",
                    {alg: _factor(m.time, alg) for alg in published.VARIANTS[1:]},
                    published.TABLE_3B),
        _table_4(results.suite("exp3" + suffix)),
    ]


def _factor(measure: AlgorithmMeasure, alg: str = "cjps") -> Measure:
    return lambda rows: m.ratio(measure(rows, "jps"), measure(rows, alg))


def _shares(part: AlgorithmMeasure, whole: AlgorithmMeasure) -> dict[str, Measure]:
    def share(rows: pd.DataFrame, alg: str) -> float:
        return m.ratio(part(rows, alg), whole(rows, alg))

    return {alg: partial(share, alg=alg) for alg in published.VARIANTS}


def _keys(printed: Iterable[Key], found: Iterable[Key]) -> list[Key]:
    """The paper's rows, whether or not there is data for them, then any others."""
    return list(dict.fromkeys([*printed, *found]))


def _over_seeds(name: str, title: str, rows: pd.DataFrame, by: str, columns: dict[str, Measure],
                paper: published.Rows, note: str = "") -> Table:
    heading = {"density": "r (%)", "blockage": "b (%)"}.get(by, by)
    table = Table(name, title, [heading, "seeds"], dict.fromkeys(columns, 2),
                  f"Median and range over the seeds. {note}".strip())
    for key in sorted(_keys(paper, rows[by].dropna().unique())):
        seeds = [group for _, group in rows[rows[by] == key].groupby("seed")]
        label = f"{key:g}" if by == "resolution" else percent(key)
        table.rows[label, str(len(seeds))] = [
            Cell.over_seeds(map(measure, seeds), printed)
            for measure, printed in zip(columns.values(), paper.get(key, [NAN] * len(columns)))]
    return table


def _maps(domain: str, rows: pd.DataFrame) -> str:
    count = rows["map"].nunique()
    return f"{count} of {published.MAPS[domain]}" if domain in published.MAPS else str(count)


def _table_1(rows: pd.DataFrame) -> Table:
    table = Table("table1", "Table 1: suboptimal expansions of JPS", ["domain", "maps"],
                  {"mean": 1, "median": 1, "sub%": 1, "subp%": 1},
                  "Expansions per query, over the last 100 rows of each scenario. sub% is the "
                  "share that is suboptimal, and subp% the share of those whose parent is too. "
                  "The paper counts 154 dao maps.")
    for domain in _keys(published.TABLE_1, rows["domain"].unique()):
        chosen = rows[(rows["domain"] == domain) & (rows["alg"] == "jps")]
        suboptimal = m.suboptimal_expansions(chosen, "jps")
        values = [chosen["expanded"].mean(), chosen["expanded"].median(),
                  100 * m.ratio(suboptimal, m.expansions(chosen, "jps")),
                  100 * m.ratio(m.total(chosen, "jps", "subopt_propagated"), suboptimal)]
        table.rows[domain, _maps(domain, chosen)] = [
            Cell(value, paper=printed)
            for value, printed in zip(values, published.TABLE_1.get(domain, [NAN] * 4))]
    return table


def _table_4(rows: pd.DataFrame) -> Table:
    table = Table("table4", "Table 4: cumulative time per domain", ["r (%)", "domain", "maps"],
                  {"cjps (s)": 2, "jps (s)": 2, "speed-up": 2},
                  "The sum of every query's median time. Where maps are missing or rows are "
                  "sampled, the sums are over fewer queries than the paper's.")
    found = rows[["density", "domain"]].drop_duplicates().itertuples(index=False, name=None)
    for density, domain in sorted(_keys(published.TABLE_4, found), key=itemgetter(0)):
        chosen = rows[(rows["density"] == density) & (rows["domain"] == domain)]
        cjps, jps = m.time(chosen, "cjps") / 1e9, m.time(chosen, "jps") / 1e9
        table.rows[percent(density), domain, _maps(domain, chosen)] = [
            Cell(value, paper=printed) for value, printed
            in zip([cjps, jps, m.ratio(jps, cjps)],
                   published.TABLE_4.get((density, domain), [NAN] * 3))]
    return table
