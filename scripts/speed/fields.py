#!/usr/bin/env python3
"""Races the Python package's distance field against scikit-image and SciPy.

Our time includes a new field and its array of lengths. scikit-image cuts corners, and SciPy gets
its graph ready made.
"""

import argparse
import statistics
import timeit
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from skimage.graph import MCP_Geometric

import cjps


def graph_of(free: NDArray[np.bool_]) -> Any:
    padded = np.pad(free, 1)
    numbers = np.cumsum(padded).reshape(padded.shape) - 1
    rows, columns = np.nonzero(padded)
    edges = []
    for down, across in ((0, 1), (1, 0), (1, 1), (1, -1)):
        legal = (padded[rows + down, columns + across] & padded[rows + down, columns]
                 & padded[rows, columns + across])
        edges.append((np.full(legal.sum(), np.hypot(down, across)), numbers[rows, columns][legal],
                      numbers[rows + down, columns + across][legal]))
    lengths, tails, heads = map(np.concatenate, zip(*edges))
    graph = sparse.csr_matrix((lengths, (tails, heads)), shape=(len(rows),) * 2)
    return graph + graph.T


def race(file: Path) -> list[float]:
    grid = cjps.load_map(file)
    free = np.asarray(grid)
    graph, costs, cells = graph_of(free), np.where(free, 1.0, -1.0), np.argwhere(free)
    times = np.zeros(3)
    for number in np.random.default_rng(1).integers(len(cells), size=5):
        source = cells[number]
        ours = cjps.DistanceField(grid, source).lengths
        if not np.allclose(ours[free], sparse.csgraph.dijkstra(graph, indices=number)):
            raise SystemExit(f"{file}: SciPy has other lengths from {source}")
        times += [timeit.timeit(work, number=1) for work in (
            lambda: cjps.DistanceField(grid, source).lengths,
            lambda: MCP_Geometric(costs).find_costs([source]),
            lambda: sparse.csgraph.dijkstra(graph, indices=number))]
    return list(times[1:] / times[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("maps", type=Path, nargs="+")
    print("| their time / ours | scikit-image | SciPy |\n| --- | ---: | ---: |")
    table = {file.stem: race(file) for file in parser.parse_args().maps}
    table["geometric mean"] = [statistics.geometric_mean(each) for each in zip(*table.values())]
    for name, (skimage, scipy) in table.items():
        print(f"| {name} | {skimage:.0f} | {scipy:.0f} |")


if __name__ == "__main__":
    main()
