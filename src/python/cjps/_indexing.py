"""NumPy's ways to index, for any kind of grid."""

import math
import operator
from collections.abc import Callable
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._cells import make_read_only

Index = SupportsIndex | slice

# Cells are changed one by one unless they are over this share of the grid; then words are quicker.
_SHARE_TO_REWRITE = 1 / 32
_WHOLE_AXES = (slice(None),) * 2


class Indexed:
    _AXES: tuple[str, ...] = ("row", "column")
    _TYPE: Any  # of a cell
    _values_of: Callable[..., NDArray[Any]]
    _put: Callable[[list[int], NDArray[Any]], None]
    # These are compiled.
    shape: Any
    _get: Callable[..., Any]
    _set: Callable[..., None]
    _get_each: Callable[..., NDArray[Any]]
    _set_each: Callable[..., None]
    _read: Callable[..., NDArray[Any]]

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a grid has a layout of its own, so an array of its cells is a copy")
        return np.asarray(self._read([0] * len(self._AXES), self.shape), dtype)

    def __getitem__(self, key: Any) -> Any:
        if (box := self._box(key)) is None:
            points = self._chosen(key)
            cells = self._get_each(points.reshape(len(points), -1))
            return make_read_only(cells.reshape(points.shape[1:]))
        corner, shape, within = box
        if not any(within):
            return self._get(corner)
        return make_read_only(self._read(corner, shape)[within])

    def __setitem__(self, key: Any, value: ArrayLike) -> None:
        values: Any = value
        if not isinstance(value, int) or not 0 <= value <= 1:
            values = self._values_of(value, "the value")
        if (box := self._box(key)) is None:
            return self._assign(self._chosen(key), values)
        corner, shape, within = box
        if not any(within) and (isinstance(values, int) or values.ndim == 0):
            return self._set(corner, self._TYPE(values))
        cells = np.empty(shape, self._TYPE)
        if cells[within].size < cells.size:  # a step leaves cells as they are
            cells = self._read(corner, shape)
        cells[within] = values
        if cells.size:
            self._put(corner, cells)

    def _box(self, key: Any) -> tuple[Any, ...] | None:
        """The corner and the shape of the least box that holds a key's cells, and their key in it.

        None if the key has an array, an ellipsis or a new axis.
        """
        keys = key if isinstance(key, tuple) else (key,)
        for index in keys:
            if not isinstance(index, (int, slice)) and (index is None or index is ...
                                                        or np.ndim(index)):
                return None
        if not 1 <= len(keys) <= len(self._AXES):
            raise IndexError(f"a grid takes a {' and a '.join(self._AXES)}, "
                             f"not {len(keys)} indices")
        return tuple(zip(*map(_span, keys + _WHOLE_AXES, self.shape, self._AXES)))

    def _chosen(self, key: Any) -> NDArray[np.int32]:
        """By axis, the index of each cell that a key with arrays picks, in NumPy's shape."""
        if not isinstance(key, tuple) and np.ndim(key) and np.asarray(key).dtype != bool:
            raise TypeError("an array alone is no index of a grid: write grid[tuple(point)] for a "
                            "point, grid[tuple(points.T)] for many, or grid[rows, :] for rows")
        for index in key if isinstance(key, tuple) else ():
            places = np.asarray(index)
            if places.dtype.kind == "i" and places.size and places.min() < 0:
                raise IndexError(f"the index {places.min()} is outside the grid")
        axes = np.broadcast_arrays(*np.indices(self.shape, np.int32, sparse=True))
        return np.stack([axis[key] for axis in axes])

    def _assign(self, points: NDArray[np.int32], value: Any) -> None:
        values = np.empty(points.shape[1:], self._TYPE)
        values[...] = value
        if values.size <= _SHARE_TO_REWRITE * math.prod(self.shape):
            return self._set_each(points.reshape(len(points), -1), values.ravel())
        cells = np.asarray(self)
        cells[tuple(points)] = values
        self._put([0] * cells.ndim, cells)


def whole_map(values: ArrayLike, convert: Callable[[ArrayLike, str], NDArray[Any]],
              axes: int = 2) -> NDArray[Any]:
    """Converts a grid's values. The shape of an array is checked before its values are read."""
    if isinstance(values, np.ndarray) and values.dtype != object:
        _check_shape(values.shape, axes)
    cells = convert(values, "the array")
    _check_shape(cells.shape, axes)
    return cells


def _check_shape(shape: tuple[int, ...], axes: int) -> None:
    if len(shape) != axes:
        hint = "; of an image, take one channel, and for voxels, VoxelGrid" * (len(shape) == 3)
        raise ValueError(f"the array must have {axes} dimensions, not the shape {shape}{hint}")
    if not 0 < min(shape) <= max(shape) <= _core.MAX_SIDE:
        raise ValueError(f"the array has the shape {shape}, and a side must be from 1 "
                         f"to {_core.MAX_SIDE}")
    most = _core.MAX_CELLS if axes == 2 else _core.MAX_VOXELS
    if math.prod(shape) > most:
        raise ValueError(f"the array has the shape {shape}, which is past the limit of {most} "
                         "cells")


def _span(index: Index, size: int, name: str) -> tuple[int, int, Index]:
    if isinstance(index, slice):
        chosen = range(size)[index]
        if not chosen:
            return 0, 0, slice(None)
        first, last = sorted((chosen[0], chosen[-1]))
        return first, last - first + 1, slice(None, None, chosen.step)
    try:
        place = operator.index(index)
    except TypeError:
        raise TypeError(f"a {name} must be a whole number or a slice, not {index!r}") from None
    if not 0 <= place < size:
        raise IndexError(f"{name} {place} is outside the grid, which has {name}s 0 to {size - 1}")
    return place, 1, 0
