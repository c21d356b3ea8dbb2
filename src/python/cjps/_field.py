"""Distance fields."""

import math
from typing import Any, NoReturn, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import is_one_point, point_of, points_of, warn
from ._core import Path
from ._weighted_grid import AnyGrid, WeightedGrid, rule_on


class DistanceField(_core.DistanceField):
    """The length from every cell to the nearest source: a Dijkstra map, or flow field.

    `sources` is one point, an (n, 2) array or a mask; those that are blocked or outside the grid
    are left out. It reaches the cells within `max_length`, on the grid as it is now, and does not
    follow later changes.
    """

    __module__ = "cjps"

    def __init__(self, grid: AnyGrid, sources: ArrayLike, max_length: float = math.inf,
                 moves: int = 8, cut_corners: bool = False) -> None:
        super().__init__(grid, *rule_on(grid, moves, cut_corners))
        self._grid = grid.grid if isinstance(grid, WeightedGrid) else grid
        self.compute(sources, max_length)

    def compute(self, sources: ArrayLike, max_length: float = math.inf) -> None:
        """Starts afresh, in the same memory. It releases the GIL.

        If Ctrl-C stops it, reading the field raises RuntimeError until it is computed again.
        """
        points = points_of(sources, "sources", self._grid.shape)
        self._array: NDArray[np.float64] | None = None
        self._rasters: tuple[NDArray[np.int8], NDArray[np.int32]] | None = None
        self._compute(points, float(max_length))
        if points.size and not self._grid._get_each(points.reshape(-1, 2).T).any():
            warn("every source is blocked or outside the grid, so the field reaches no cell; "
                 "cjps.nearest_free finds a free cell nearby")

    @property
    def lengths(self) -> NDArray[np.float64]:
        """Each cell's length in cell widths, or inf if the cell is not reached."""
        if self._array is None:
            self._array = self._lengths()
        return self._array

    @property
    def directions(self) -> NDArray[np.int8]:
        """Each cell's first step as (rows down, columns right), or (0, 0) if it has none."""
        return self._both_rasters()[0]

    @property
    def nearest_source(self) -> NDArray[np.int32]:
        """For each cell, the index of the source that `directions` leads to, or -1."""
        return self._both_rasters()[1]

    def _both_rasters(self) -> tuple[NDArray[np.int8], NDArray[np.int32]]:
        if self._rasters is None:
            self._rasters = self._directions_and_nearest_source()
        return self._rasters

    @overload
    def length(self, point: tuple[int, int]) -> float: ...
    @overload
    def length(self, point: ArrayLike) -> Any: ...

    def length(self, point: ArrayLike) -> Any:
        """The length from one cell, in constant time. An (n, 2) array gives an array of n."""
        if not is_one_point(point):
            return self._length_of_each(points_of(point, "points", self._grid.shape))
        return self._length(point_of(point, "point"))

    def path_from(self, point: ArrayLike) -> Path:
        """An optimal path to the nearest source."""
        return self._path_from(point_of(point, "point"))

    def next(self, point: ArrayLike) -> tuple[int, int] | None:
        """The second cell of that path. None at a source, or if there is no path."""
        return self._next(point_of(point, "point"))

    def __reduce__(self) -> NoReturn:
        raise TypeError("a DistanceField cannot be copied or pickled; pass its lengths")
