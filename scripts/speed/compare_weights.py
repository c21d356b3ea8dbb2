#!/usr/bin/env python3
"""Races the Python package on weights: queries against pyastar2d, a field against scikit-image.

Each library is given the same weights, and applies its own cost rule. The second figure of each
pair has our WeightedGrid built in the clock, for one query or one field.
"""

import argparse
import statistics
from pathlib import Path

import numpy as np
import pyastar2d
from compare_python import seconds
from numpy.typing import NDArray
from PIL import Image
from skimage.graph import MCP_Geometric

import cjps


def weights_of(file: Path) -> NDArray[np.float32]:
    """Of a grey image, or of a map with NAME.costs beside it. Walls are infinite."""
    if file.suffix == ".map":
        table = dict(map(str.split, file.with_suffix(".costs").read_text().splitlines()))
        cells = np.array([[table[letter] for letter in row]
                          for row in file.read_text().splitlines()[4:]], np.float32)
    else:
        cells = np.asarray(Image.open(file), np.float32)
    return np.where(cells > 0, cells, np.float32(np.inf))


def race(scenario: Path, every: int) -> list[float]:
    rows = [line.split() for line in scenario.read_text().splitlines()[1::every]]
    queries = [((int(row[5]), int(row[4])), (int(row[7]), int(row[6]))) for row in rows]
    weights = weights_of(scenario.with_name(rows[0][1]))
    terrain = cjps.WeightedGrid(weights)
    searcher, source = cjps.Searcher(terrain), queries[0][0]
    theirs, *ours = seconds(
        3, lambda: [pyastar2d.astar_path(weights, *ends, allow_diagonal=True) for ends in queries],
        lambda: [searcher.find(*ends).cells for ends in queries],
        lambda: [cjps.Searcher(cjps.WeightedGrid(weights)).find(*ends).cells for ends in queries])
    their_field, *our_fields = seconds(
        3, lambda: MCP_Geometric(weights).find_costs([source]),
        lambda: cjps.DistanceField(terrain, source, cut_corners=True).lengths,
        lambda: cjps.DistanceField(cjps.WeightedGrid(weights), source, cut_corners=True).lengths)
    return [theirs / time for time in ours] + [their_field / time for time in our_fields]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", type=Path, nargs="+", help="each beside the map that it names")
    parser.add_argument("--every", type=int, default=4, help="race one query in so many")
    args = parser.parse_args()
    print("| their time / ours | pyastar2d | with our grid | scikit-image | with our grid |\n"
          "| --- |" + " ---: |" * 4)
    table = {file.stem: race(file, args.every) for file in args.scenarios}
    table["geometric mean"] = [statistics.geometric_mean(each) for each in zip(*table.values())]
    for name, ratios in table.items():
        print(f"| {name} | {' | '.join(f'{ratio:.1f}' for ratio in ratios)} |")


if __name__ == "__main__":
    main()
