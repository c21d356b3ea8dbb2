"""The paper's claims. Each states the test that decides it."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from . import measures as m
from . import published
from .resampling import Draws, Resampler
from .results import Results
from .verdicts import Claim

Values = dict[str, Draws]
Measure = Callable[[pd.DataFrame], Draws]
SIZES = (256, 512, 1024, 2048)
LABELLED = ("jps-g", "jps-b", "cjps-g", "cjps-b")


def _rising(values: list[float]) -> bool:
    return all(a < b for a, b in zip(values, values[1:]))


def _coverage(rows: pd.DataFrame, domains: tuple[str, ...]) -> str:
    counts = {domain: rows.loc[rows["domain"] == domain, "map"].nunique() for domain in domains}
    short = [f"{count} of {published.MAPS[domain]} {domain} maps"
             for domain, count in counts.items() if count < published.MAPS[domain]]
    return "on " + ", ".join(short) if short else ""


def _by_size(draws: Resampler, rows: pd.DataFrame, measure: Measure) -> Values:
    return {str(size): draws.over_seeds(rows[rows["size"] * rows["scale"] == size], measure)
            for size in SIZES}


def _most_over_plain(draws: Resampler, rows: pd.DataFrame,
                     measure: Callable[[pd.DataFrame, str], Draws]) -> Values:
    """For each labelled variant: its highest ratio to its plain algorithm, over three densities."""
    def value(alg: str, density: float) -> Draws:
        return draws.over_seeds(rows[rows["density"] == density], lambda seed: measure(seed, alg))

    return {alg: np.max([value(alg, r) / value(alg[:-2], r) for r in (0.01, 0.1, 0.2)], axis=0)
            for alg in LABELLED}


def count_claims(results: Results, draws: Resampler) -> list[Claim]:
    table1 = results.suite("table1")
    others = tuple(domain for domain in published.TABLE_1 if domain != "maze512")

    def suboptimal(*domains: str) -> Values:
        rows = {domain: table1[table1["domain"] == domain] for domain in domains}
        return {domain: draws.exactly(100 * m.ratio(m.suboptimal_expansions(chosen, "jps"),
                                                    m.expansions(chosen, "jps")))
                for domain, chosen in rows.items()}

    def saving(rows: pd.DataFrame) -> Draws:
        return draws.exactly(m.ratio(*(m.heap_operations(rows, alg) for alg in ("jps", "cjps"))))

    def share(rows: pd.DataFrame, alg: str) -> Draws:
        return draws.exactly(m.ratio(m.suboptimal_operations(rows, alg),
                                     m.heap_operations(rows, alg)))

    return [
        Claim("In mazes, JPS never expands a node that it reached by a suboptimal path",
              "sub% is 0", suboptimal("maze512"),
              lambda v: v[0] == 0, _coverage(table1, ("maze512",))),
        Claim("On other maps, more than 25% of JPS's expansions are of such nodes",
              "every sub% is above 25",
              suboptimal(*others), lambda v: min(v) > 25, _coverage(table1, others)),
        Claim("The share of heap operations that CJPS saves does not depend on a map's resolution",
              "hp-opt varies by under 5%",
              _by_size(draws, results.suite("exp1-resolution"), saving),
              lambda v: max(v) < 1.05 * min(v)),
        Claim("Two add-ons, diagonal caching and backwards scanning, reduce suboptimal work",
              "at r = 1, 10 and 20%, the highest share over the plain algorithm's is below 1",
              _most_over_plain(draws, results.suite("exp2"), share), lambda v: max(v) < 1),
    ]


def time_claims(results: Results, draws: Resampler, suffix: str) -> list[Claim]:
    """From the suites whose names end in `suffix`."""
    def speedups(suite: str, column: str, label: str, *percents: float) -> Values:
        rows = results.suite(suite + suffix)
        return {f"{label} = {percent:g}%":
                draws.over_seeds(rows[np.isclose(rows[column].astype(float), percent / 100)],
                                 draws.speedup)
                for percent in percents}

    by_density = partial(speedups, "exp1-density", "density", "r")
    by_size = _by_size(draws, results.suite("exp1-resolution" + suffix), draws.speedup)
    return [
        Claim("With no random obstacles, CJPS is slower than JPS, by about 25% at most",
              "the speed-up is from 0.75 to below 1", by_density(0), lambda v: 0.75 <= v[0] < 1),
        Claim("On synthetic maps, CJPS is up to 14 times as fast as JPS",
              "a speed-up reaches 14",
              by_density(0.1) | {"resolution 2048": by_size["2048"]}, lambda v: max(v) >= 14),
        Claim("CJPS gains less as random obstacles become denser",
              "each speed-up is below the last",
              by_density(0.1, 1, 10, 20), lambda v: _rising(v[::-1])),
        Claim("With 20% random obstacles, CJPS is slower than JPS", "the speed-up is below 1",
              by_density(20), lambda v: v[0] < 1),
        Claim("CJPS gains more as a longer wall makes the heuristic less accurate",
              "each speed-up is above the last",
              speedups("exp1-blockage", "blockage", "b", 0, 25, 50, 75), _rising),
        Claim("CJPS gains more at a higher resolution", "each speed-up is above the last",
              by_size, _rising),
        Claim("Diagonal caching and backwards scanning cost as much time as they save",
              "at r = 1, 10 and 20%, the best speed-up over the plain algorithm is below 1.03",
              _most_over_plain(draws, results.suite("exp2" + suffix), draws.speedup),
              lambda v: max(v) < 1.03),
        *_domain_claims(results.suite("exp3" + suffix), draws),
    ]


def _domain_claims(rows: pd.DataFrame, draws: Resampler) -> list[Claim]:
    def claim(text: str, test: str, measure: Measure, domains: tuple[str, ...],
              holds: Callable[[list[float]], bool], density: float = 0.001) -> Claim:
        chosen = rows[rows["density"] == density]
        parts = {domain: chosen[chosen["domain"] == domain] for domain in domains}
        return Claim(text, test, {domain: draws.exactly(np.nan) if part.empty else measure(part)
                                  for domain, part in parts.items()},
                     holds, _coverage(chosen, domains))

    def each_query(part: pd.DataFrame) -> Draws:
        return draws.times(part, "jps") / draws.times(part, "cjps")

    def median(part: pd.DataFrame) -> Draws:
        return np.asarray(np.median(each_query(part), axis=0))

    def rank_correlation(part: pd.DataFrame) -> Draws:
        if part["expanded"].nunique() < 2:
            return draws.exactly(np.nan)
        difficulty = pd.Series(part.loc[part["alg"] == "jps", "expanded"].to_numpy()).rank()
        return np.asarray(pd.DataFrame(each_query(part)).rank().corrwith(difficulty))

    every = published.GAME_AND_STREET
    return [
        claim("On game and street maps as they are, CJPS has no advantage",
              "no cumulative speed-up is above 1.05",
              draws.speedup, every, lambda v: max(v) <= 1.05, 0),
        claim("With 0.1% random obstacles, CJPS is faster on every set of game and street maps",
              "every cumulative speed-up is above 1",
              draws.speedup, every, lambda v: min(v) > 1),
        claim("With 0.1% random obstacles, CJPS is up to 7 times as fast on large game maps",
              "the cumulative speed-up reaches 7",
              draws.speedup, ("iron",), lambda v: v[0] >= 7),
        claim("On Dragon Age and Baldur's Gate maps with obstacles, CJPS slows most queries",
              "the median speed-up is below 1",
              median, ("dao", "bgmaps"), lambda v: max(v) < 1),
        claim("On StarCraft maps with obstacles, CJPS speeds up most queries",
              "the median speed-up is above 1",
              median, ("starcraft",), lambda v: v[0] > 1),
        claim("On street maps with obstacles, the median speed-up is about 2",
              "it is from 1.5 to 2.5",
              median, ("street",), lambda v: 1.5 <= v[0] <= 2.5),
        claim("Where CJPS gains, it gains more on harder queries",
              "speed-up and JPS expansions have a positive rank correlation",
              rank_correlation, ("starcraft", "street", "iron"), lambda v: min(v) > 0),
    ]
