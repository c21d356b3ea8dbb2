"""Grids of free and blocked cells."""

from typing import TYPE_CHECKING, Any, SupportsIndex, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import point_of
from ._cells import cells_of, packed
from ._indexing import Indexed, whole_map


class Grid(_core.Grid, Indexed):
    """A grid, copied from a 2-D array in which true or non-zero is free.

    `grid[row, column]` reads or changes a cell. Slices, masks and arrays of indices work as in
    NumPy, but give read-only copies. A negative index is outside the grid. `numpy.asarray(grid)` is
    a copy of the cells. An array that looks as if non-zero values mark walls raises ValueError.
    """

    __module__ = "cjps"
    _TYPE = bool
    _values_of = staticmethod(cells_of)

    def __init__(self, array: ArrayLike) -> None:
        cells = whole_map(array, cells_of)
        super().__init__(cells.shape[1], packed(cells))

    if TYPE_CHECKING:
        @overload
        def __getitem__(self, key: tuple[SupportsIndex, SupportsIndex]) -> bool: ...
        @overload
        def __getitem__(self, key: Any) -> Any: ...
        def __getitem__(self, key: Any) -> Any: ...

    def _put(self, corner: list[int], cells: NDArray[np.bool_]) -> None:
        self._write(corner[0], corner[1], cells.shape[1], packed(cells))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), self.shape[1], packed(np.asarray(self))), vars(self)

    def __repr__(self) -> str:
        rows, columns = self.shape
        free = np.asarray(self).mean()
        return f"<cjps.Grid of {rows} rows and {columns} columns, {free:.0%} free>"


def nearest_free(grid: Grid, point: ArrayLike) -> tuple[int, int] | None:
    """The free cell that is nearest in a straight line, whatever lies between; None if none is.

    Ties go to the lower row and column. The point may be outside the grid.
    """
    return require_grid(grid)._nearest_free(point_of(point, "point"))


def grid_from(*arguments: Any) -> Grid:
    """By another of the compiled constructors."""
    return _restored(Grid, *arguments)


def require_grid(grid: object) -> Grid:
    if not isinstance(grid, Grid):
        raise TypeError(f"expected cjps.Grid(array), not {type(grid).__name__}")
    return grid


def _restored(cls: type[Grid], *arguments: Any) -> Grid:
    grid = cls.__new__(cls)
    _core.Grid.__init__(grid, *arguments)
    return grid
