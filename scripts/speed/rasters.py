#!/usr/bin/env python3
"""Times a field's `directions` and `nearest_source` against the computation of the field."""

import argparse
import time
from typing import Any, Iterator, Union

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

import cjps

ROUNDS = 5


def grids(side: int) -> Iterator[tuple[str, Union[cjps.Grid, cjps.WeightedGrid]]]:
    noise = np.random.default_rng(1).random((side, side), np.float32)
    rows, columns = np.indices((side, side), sparse=True)
    yield "open", cjps.Grid(np.ones((side, side), bool))
    yield "1% walls", cjps.Grid(noise > 0.01)
    yield "20% walls", cjps.Grid(noise > 0.2)
    yield "rooms", cjps.Grid(((rows % 32 > 0) | (columns % 32 // 4 == 3))
                             & ((columns % 32 > 0) | (rows % 32 // 4 == 5)))
    yield "equal weights", cjps.WeightedGrid(np.ones((side, side), np.float32))
    yield "random weights", cjps.WeightedGrid(1 + 9 * noise)
    hills = 1 + 4 * ndimage.zoom(noise[:side // 64, :side // 64], 64, order=1)
    yield "smooth weights", cjps.WeightedGrid(hills)
    yield "free roads", cjps.WeightedGrid(hills * (rows % 256 > 0) * (columns % 256 > 0),
                                          zero_is_free=True)


def seconds(grid: Union[cjps.Grid, cjps.WeightedGrid], sources: NDArray[Any]) -> list[float]:
    began = time.perf_counter()
    field = cjps.DistanceField(grid, sources)
    computed = time.perf_counter()
    if field.directions.shape[:2] != field.nearest_source.shape:
        raise SystemExit("the rasters differ in shape")
    return [computed - began, time.perf_counter() - computed]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=4096)
    side = parser.parse_args().side
    print("| Map | Sources | Field, ms | Both rasters / field |\n| --- | ---: | ---: | ---: |")
    for name, grid in grids(side):
        walls = grid.grid if isinstance(grid, cjps.WeightedGrid) else grid
        points = np.random.default_rng(2).integers(side, size=(1000, 2))
        sources = np.array([cjps.nearest_free(walls, point) for point in points])
        for count in (1, 10, 1000):
            field, rasters = np.min([seconds(grid, sources[:count]) for _ in range(ROUNDS)], axis=0)
            print(f"| {name} | {count} | {1000 * field:.0f} | {rasters / field:.2f} |", flush=True)


if __name__ == "__main__":
    main()
