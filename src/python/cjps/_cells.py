"""Arrays of cells: from callers, and back to them."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import numbers_of


# Nav2's scales. In both, greater values are lethal.
MOST_COST = 252
MOST_OCCUPANCY = 98


def unmasked(values: ArrayLike, wall: float = 0) -> ArrayLike:
    """With the value `wall` in each masked cell."""
    if isinstance(values, (list, tuple)) and any(map(np.ma.isMaskedArray, values)):
        values = np.ma.array(values)  # type: ignore[no-untyped-call]
    if isinstance(values, np.ma.MaskedArray):
        values = np.where(np.ma.getmaskarray(values),  # type: ignore[no-untyped-call]
                          np.asarray(wall, np.float32 if wall else values.dtype), values.data)
    return values


def cells_of(values: ArrayLike, name: str) -> NDArray[np.bool_]:
    """True or non-zero is free, unless it is masked."""
    array = numbers_of(unmasked(values), name, "biufc")
    if array.dtype == bool:
        return array
    if array.size and array.dtype.kind != "c" and (convention := _other_convention(array)):
        raise ValueError(f"every non-zero cell would be free, but {name} {convention}")
    return np.asarray(array != 0)


def looks_like_occupancy(array: NDArray[Any]) -> bool:
    """True if it has the values of a ROS OccupancyGrid, which is how Nav2 publishes a costmap."""
    least, most = array.min(), array.max()
    if least < -1 or most > 100:
        return False
    if array.dtype == np.int8 and (least == -1 or least == 0 and most > MOST_OCCUPANCY):
        return True
    return bool(most == 100 and (array == 0).any())


def _other_convention(array: NDArray[Any]) -> str | None:
    least, most = array.min(), array.max()
    if most == np.inf:
        return "has inf, which marks a wall in pyastar2d; pass np.isfinite(array)"
    if looks_like_occupancy(array):
        return ("looks like a ROS OccupancyGrid, where 0 is free, 100 a wall and -1 unknown. To "
                "keep a costmap's costs, use WeightedGrid.from_occupancy; pass array == 0")
    if least < 0:
        return "has negative costs, which mark walls in scikit-image; pass array >= 0"
    if most == 254 and array.dtype == np.uint8:
        if (array == 253).any():
            return ("looks like a Nav2 costmap, where 0 is free and 253 or more a wall. To keep "
                    "its costs, use WeightedGrid.from_costmap; pass array < 253")
        if (array == 205).any():
            return "looks like a ROS map's image, where 205 is unknown; pass array > 205"
    if array.dtype.kind == "f" and least < most and ((array != 0) & (array != most)).any():
        return ("looks like costs, which are dropped. Only a WeightedGrid keeps them, in two "
                "dimensions; pass array != 0")
    return None


def packed(cells: NDArray[np.bool_]) -> NDArray[np.uint64]:
    """Rows of whole words, lowest bit first."""
    height, width = cells.shape
    rows = np.zeros((height, (width + 63) // 64 * 8), np.uint8)
    rows[:, :(width + 7) // 8] = np.packbits(cells, axis=1, bitorder="little")
    return rows.view("<u8").astype(np.uint64, copy=False)


def _make_augmented_assignment(name: str) -> Callable[[Any, Any], Any]:
    def apply(cells: NDArray[Any], other: Any) -> Any:
        target = np.asarray(cells) if cells.flags.writeable else np.array(cells)
        return getattr(operator, name)(target, other)

    return apply


class ReadOnlyCells(np.ndarray):  # type: ignore[type-arg]
    """A copy of some cells of a grid. It is read-only, so that `grid[0][1] = False` raises.

    An augmented assignment returns a new array, so that `grid[0] &= mask` changes the grid.
    """

    __iadd__, __isub__, __imul__, __itruediv__, __ifloordiv__ = map(
        _make_augmented_assignment, ["iadd", "isub", "imul", "itruediv", "ifloordiv"])
    __imod__, __ipow__, __iand__, __ior__, __ixor__ = map(
        _make_augmented_assignment, ["imod", "ipow", "iand", "ior", "ixor"])

    def __setitem__(self, key: Any, value: Any) -> None:
        if not self.flags.writeable:
            raise ValueError("cells that are read from a grid are a read-only copy; write "
                             "grid[row, column] = value, or call .copy() first")
        super().__setitem__(key, value)  # type: ignore[no-untyped-call]

    def __getitem__(self, key: Any) -> Any:
        cells = super().__getitem__(key)
        if isinstance(cells, np.ndarray) and not self.flags.writeable:
            cells.flags.writeable = False  # a mask would give a writable copy
        return cells

    # In all else it is a plain array.
    def __array_wrap__(self, array: Any, *_: Any, **__: Any) -> Any:
        return array if array is self else np.asarray(array)[()]

    def __reduce_ex__(self, protocol: Any) -> Any:
        return np.array(self).__reduce_ex__(protocol)

    def __repr__(self) -> str:
        return repr(np.asarray(self))


def make_read_only(cells: NDArray[Any]) -> ReadOnlyCells:
    cells.flags.writeable = False
    return cells.view(ReadOnlyCells)
