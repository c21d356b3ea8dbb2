"""Grids with weights."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._cells import MOST_COST, looks_like_occupancy, unmasked
from ._costmaps import costmap_weights, occupancy_weights
from ._grid import Grid, grid_from, require_grid
from ._indexing import Indexed, whole_map

# The limits are doubles, so that 1e-12 and 1e12 pass. Both round to the library's own limits.
_LEAST = min(_core.MIN_WEIGHT, 1e-12)
_MOST = max(_core.MAX_WEIGHT, 1e12)


def _advice_on_zeros(array: NDArray[Any]) -> str | None:
    """What to do instead, if the array has zeros that are unlikely to mean walls."""
    if array.dtype == bool or not (array == 0).any():
        return None
    if array.dtype.kind == "i" and looks_like_occupancy(array):
        return "a ROS OccupancyGrid; use WeightedGrid.from_occupancy(array)"
    # In an image of terrain, 254 is about as common as its neighbours.
    if array.dtype == np.uint8 and (array == 254).sum() > 4 * (array == MOST_COST).sum():
        return "a Nav2 costmap; use WeightedGrid.from_costmap(array)"
    if ((array < 1) & (array != 0)).any() or not np.isfinite(array).all():
        return "scikit-image's costs, where 0 is free; use WeightedGrid(array, zero_is_free=True)"
    return None


class WeightedGrid(_core.WeightedGrid, Indexed):
    """A grid whose cells cost more or less to cross, copied from a 2-D array in single precision.

    A negative number, inf, NaN and a masked cell are walls, and read as inf. A weight of 0 is a
    wall too, unless `zero_is_free` is true; such a cell then costs nothing to cross. If
    `zero_is_free` is not given, zeros that are unlikely to mean walls raise ValueError.
    The grid is read and assigned as a Grid is.
    """

    __module__ = "cjps"
    _TYPE = np.float32
    _zero_is_free: bool | None = None

    def __init__(self, array: ArrayLike, *, zero_is_free: bool | None = None) -> None:
        if zero_is_free not in (None, False, True):
            raise TypeError(f"zero_is_free must be True or False, not {zero_is_free!r}")
        if zero_is_free is None and isinstance(array, WeightedGrid):
            zero_is_free = array._zero_is_free
        if zero_is_free is not None:
            self._zero_is_free = bool(zero_is_free)
        super().__init__(whole_map(array, self._values_of), bool(zero_is_free))

    @classmethod
    def from_costmap(cls, array: ArrayLike, *, multiplier: float = 2.0,
                     allow_unknown: bool = False, strict: bool = True) -> "WeightedGrid":
        """From a Nav2 costmap with values from 0 to 255.

        A cell weighs 1 + multiplier * cost / 252. The costs 253 and 254 are walls. So is 255, for
        an unknown cell, unless `allow_unknown` is true. An array that looks like an OccupancyGrid
        raises ValueError, unless `strict` is false.
        """
        return cls(costmap_weights(array, multiplier, allow_unknown, strict))

    @classmethod
    def from_occupancy(cls, array: ArrayLike, *, multiplier: float = 2.0,
                       allow_unknown: bool = False, strict: bool = True) -> "WeightedGrid":
        """From a costmap as Nav2 publishes it: an OccupancyGrid with values from -1 to 100.

        The values 1 to 98 stand for the costs 1 to 252, which are weighed as in `from_costmap`.
        99 and 100 are walls. So is -1, for an unknown cell, unless `allow_unknown` is true. An
        array that looks like a costmap raises ValueError, unless `strict` is false.
        """
        return cls(occupancy_weights(array, multiplier, allow_unknown, strict))

    def _values_of(self, values: ArrayLike, name: str) -> NDArray[np.float32]:
        array = np.asarray(unmasked(values, np.inf))
        if array.dtype.kind not in "biuf":
            raise TypeError(f"{name} must hold real numbers, not values of type {array.dtype}")
        if array.size == 0 or _LEAST <= float(array.min()) <= float(array.max()) <= _MOST:
            return np.asarray(array, np.float32, order="C")
        given = array
        if isinstance(values, np.ma.MaskedArray):
            given = values.compressed()  # type: ignore[no-untyped-call]
        if self._zero_is_free is None and (advice := _advice_on_zeros(given)):
            raise ValueError("a weight of 0 is a wall if you pass zero_is_free=False, but "
                             f"{name} looks like {advice}")
        positive = np.isfinite(array) & (array > 0)
        wide = array.astype(np.result_type(array.dtype, np.float32), copy=False)
        beyond = positive & ((wide < _LEAST) | (wide > _MOST))
        if beyond.any():
            place = tuple(np.argwhere(np.atleast_1d(beyond))[0].tolist())
            raise ValueError(f"{name} has the weight {array[beyond][0]:g} at {place}; expected a "
                             f"wall, or {_LEAST:g} to {_MOST:g}")
        # A tiny negative weight must not round to 0, nor False mean "costs nothing".
        kept = positive | ((array == 0) & (array.dtype != bool))
        return np.asarray(np.where(kept, wide, np.inf), np.float32, order="C")

    @property
    def grid(self) -> Grid:
        """A read-only Grid of the free and blocked cells, which follows changes to the weights."""
        return grid_from(self)

    def _put(self, corner: list[int], cells: NDArray[np.float32]) -> None:
        self._write(corner[0], corner[1], cells)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), np.asarray(self), bool(self._zero_is_free)), vars(self)

    def __repr__(self) -> str:
        return repr(self.grid).replace("Grid", "WeightedGrid")


AnyGrid = Grid | WeightedGrid


def rule_on(grid: object, moves: Any, cut_corners: Any) -> tuple[int, bool]:
    """Checks the types of a grid and its movement rule. The library checks the rule itself."""
    if not isinstance(grid, WeightedGrid):
        require_grid(grid)
    if moves not in (4, 8):
        raise ValueError(f"moves must be 4 or 8, not {moves!r}")
    if cut_corners not in (False, True):
        raise TypeError(f"cut_corners must be True or False, not {cut_corners!r}")
    return int(moves), bool(cut_corners)


def smooth(grid: AnyGrid, path: _core.Path) -> NDArray[np.intp]:
    """Some of a path's cells, as an (n, 2) array, to be joined by segments at any angle.

    The segments touch no blocked cell, but are not the shortest such line. On a WeightedGrid, a
    shortcut is taken only where it costs no more than the part of the path that it replaces.
    """
    if not isinstance(grid, WeightedGrid):
        require_grid(grid)
    if not isinstance(path, _core.Path):
        raise TypeError(f"expected a cjps.Path, not {type(path).__name__}")
    return _core.smooth(grid, path)


def _restored(cls: type[WeightedGrid], weights: NDArray[np.float32],
              zero_is_free: bool = False) -> WeightedGrid:
    grid = cls.__new__(cls)
    _core.WeightedGrid.__init__(grid, weights, zero_is_free)
    return grid
