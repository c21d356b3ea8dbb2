"""Agents with a body."""

import operator
from typing import Any

from . import _core
from ._grid import Grid, grid_from, require_grid


class ErodedGrid(_core.ErodedGrid):
    """The cells of a grid where a disc or a rectangle fits. Outside the grid is wall.

    A disc fits where every wall's centre is farther than `radius` from the cell's centre.
    A rectangle of `size` (rows, columns) is placed by its top left cell.
    """

    __module__ = "cjps"

    def __init__(self, grid: Grid, radius: float | None = None,
                 size: tuple[int, int] | None = None) -> None:
        if radius is not None and size is None:
            super().__init__(require_grid(grid), radius)
        elif size is not None and radius is None:
            try:
                rows, columns = (max(0, min(operator.index(n), _core.MAX_SIDE + 1)) for n in size)
            except (TypeError, ValueError):
                raise ValueError(f"size must be whole (rows, columns), not {size!r}") from None
            super().__init__(require_grid(grid), rows, columns)
        else:
            raise TypeError("give either a radius or a size")
        self._arguments = grid, radius, size

    @property
    def grid(self) -> Grid:
        """For any searcher or field. Only `update` changes it."""
        return grid_from(self)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is up to date with its source."""
        return type(self), self._arguments

    def __repr__(self) -> str:
        return repr(self.grid).replace("Grid", "ErodedGrid")
