"""A robot's map, and its frame in metres."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import positions_of
from ._grid import Grid

_FARTHEST = 2**31 - 1  # cells that a point may have


@dataclass(frozen=True, eq=False)
class RobotMap:
    """Cells are (row, column) of the image, whose first row is the top. Positions are (x, y)."""

    __module__ = "cjps"

    grid: Grid
    unknown: NDArray[np.bool_]  # these are blocked in the grid
    resolution: float  # metres for a cell
    origin: tuple[float, float, float]  # x, y and yaw of the image's bottom left corner

    def to_world(self, cells: ArrayLike) -> NDArray[np.float64]:
        """The centre of one cell, or of each in an (n, 2) array."""
        rows, columns = positions_of(cells, "cells").T
        local = np.stack([columns + 0.5, self.grid.shape[0] - rows - 0.5], -1) * self.resolution
        return np.asarray(local @ self._rotation().T + self.origin[:2])

    def to_cells(self, positions: ArrayLike) -> NDArray[np.intp]:
        """The cell under one position, or each in an (n, 2) array. It may be outside the grid."""
        local = (positions_of(positions, "positions") - self.origin[:2]) @ self._rotation()
        across, up = np.floor(local / self.resolution).T
        cells = np.stack([self.grid.shape[0] - 1 - up, across], -1)
        if not (abs(cells) <= _FARTHEST).all():
            raise ValueError("a position lies 2**31 cells or more from the map")
        return np.asarray(cells, np.intp)

    def _rotation(self) -> NDArray[np.float64]:
        cos, sin = math.cos(self.origin[2]), math.sin(self.origin[2])
        return np.array([[cos, -sin], [sin, cos]])
