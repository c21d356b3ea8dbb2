#!/usr/bin/env python3
"""Measures the Python package, and races it against pyastar2d and scikit-image.

All three must be importable. Their movement rules differ: both peers cut corners, and pyastar2d
counts a diagonal step as 1.
"""

import argparse
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pyastar2d
from numpy.typing import NDArray
from skimage.graph import route_through_array

import cjps

Point = tuple[int, int]


def seconds(rounds: int, *works: Callable[[], object]) -> list[float]:
    """The median time of each. They take turns."""
    def once(work: Callable[[], object]) -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    times = [[once(work) for work in works] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times)]


def overheads() -> None:
    cells = np.random.default_rng(1).random((2048, 2048)) > 0.1
    forms = {"bool": cells, "float64": cells * 1.0, "Fortran order": np.asfortranarray(cells)}
    for name, array in forms.items():
        each = seconds(9, partial(cjps.Grid, array))[0] / cells.size
        print(f"Grid from {name}: {1e9 * each:.1f} ns a cell")
    searcher = cjps.Searcher(cjps.Grid([[1, 1]]))
    batch = seconds(9, lambda: [searcher.find((0, 0), (0, 1)).found for _ in range(10_000)])[0]
    print(f"a one-step find: {100 * batch:.2f} us")


def race(scenario: Path, every: int) -> list[float]:
    free: NDArray[np.bool_] = np.asarray(cjps.load_map(scenario.with_suffix("")))
    rows = [line.split() for line in scenario.read_text().splitlines()[1:] if line]
    queries = [((int(row[5]), int(row[4])), (int(row[7]), int(row[6]))) for row in rows
               if float(row[8]) > 0]
    weights = np.where(free, 1, np.inf).astype(np.float32)
    costs = np.where(free, 1.0, -1.0)
    searcher = cjps.Searcher(cjps.Grid(free))

    def passes(ours: Callable[[Point, Point], object], chosen: list[tuple[Point, Point]],
               rounds: int) -> list[float]:
        def run(find: Callable[[Point, Point], object]) -> list[object]:
            return [find(start, goal) for start, goal in chosen]

        finders = (ours, partial(pyastar2d.astar_path, weights, allow_diagonal=True),
                   partial(route_through_array, costs))
        first, *others = seconds(rounds, *(partial(run, find) for find in finders))
        return [other / first for other in others]

    starts, goals = np.array(queries * 20).transpose(1, 0, 2)
    one, two = seconds(7, *(partial(searcher.find_many, starts, goals, n) for n in (1, 2)))
    return [*passes(lambda a, b: searcher.find(a, b).cells, queries[::every], 3),
            *passes(lambda a, b: cjps.Searcher(cjps.Grid(free)).find(a, b).cells, queries[-1:], 7),
            one / two]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", type=Path, nargs="+", help="NAME.map.scen, beside NAME.map")
    parser.add_argument("--every", type=int, default=5, help="race one query in so many")
    args = parser.parse_args()
    overheads()
    print("\n| their time / ours | pyastar2d | scikit-image | last query, with its Grid: pyastar2d "
          "| scikit-image | find_many, 1 thread / 2 |\n| --- |" + " ---: |" * 5)
    for scenario in args.scenarios:
        ratios = " | ".join(f"{ratio:.{0 if ratio > 20 else 2}f}"
                            for ratio in race(scenario, args.every))
        print(f"| {scenario.name.removesuffix('.map.scen')} | {ratios} |", flush=True)


if __name__ == "__main__":
    main()
