"""Checks what callers pass, and puts it into the forms that the compiled half takes."""

import operator
import sys
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_LIMIT = 2**31
_NO_MAXIMUM = 2**63 - 1


def warn(message: str) -> None:
    """On behalf of the first caller outside the package."""
    level = 2
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, stacklevel=level)


def numbers_of(values: ArrayLike, name: str, kinds: str) -> NDArray[Any]:
    array = np.asarray(values)
    if array.dtype.kind not in kinds:
        raise TypeError(f"{name} must hold numbers, not values of type {array.dtype}")
    if array.dtype.kind in "fc" and np.isnan(array).any():
        place = tuple(np.argwhere(np.isnan(np.atleast_1d(array)))[0].tolist())
        raise ValueError(f"{name} has a NaN at {place}")
    return array


def _reals(values: ArrayLike, name: str) -> NDArray[Any]:
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise ValueError(f"{name} has a masked coordinate")
    array = np.asarray(values)
    if array.dtype == object and all(isinstance(value, int) for value in array.flat):
        array = np.clip(array, -2 * _LIMIT, 2 * _LIMIT)  # too large for NumPy's integers
        array = array.astype(np.int64)
    return numbers_of(array, name, "iuf")


def _coordinates(values: ArrayLike, name: str) -> NDArray[np.int32]:
    array = _reals(values, name)
    wide = array.astype(np.float64)
    if (abs(wide) >= _LIMIT).any():
        raise ValueError(f"{name} has a coordinate of 2**31 or more")
    if array.dtype.kind == "f" and (array % 1).any():
        raise ValueError(f"{name} has the fractional coordinate {array[array % 1 != 0][0]}")
    return array.astype(np.int32)


def point_of(point: Any, name: str) -> tuple[int, int]:
    try:  # whole numbers of any type need no array
        row, column = operator.index(point[0]), operator.index(point[1])
        if len(point) == 2 and abs(row) < _LIMIT > abs(column) and not isinstance(point, bytes):
            return row, column
    except (TypeError, LookupError):
        pass
    array = _coordinates(point, name)
    if array.shape != (2,):
        raise ValueError(f"{name} must be (row, column), but has the shape {array.shape}")
    return int(array[0]), int(array[1])


def is_one_point(value: Any) -> bool:
    """False for an array of points. The common tuple of numbers is not converted to an array."""
    return type(value) is tuple and value != () and type(value[0]) is int or np.ndim(value) < 2


def voxel_of(point: ArrayLike, name: str) -> list[int]:
    array = _coordinates(point, name)
    if array.shape != (3,):
        raise ValueError(f"{name} must be three indices, but has the shape {array.shape}")
    return list(map(int, array))


def _pairs(array: NDArray[Any], name: str) -> NDArray[Any]:
    if array.shape not in ((0,), (2,)) and (array.ndim != 2 or array.shape[1] != 2):
        raise ValueError(f"{name} must have the shape (n, 2) or (2,), not {array.shape}")
    return np.ascontiguousarray(array if array.size else array.reshape(0, 2))


def positions_of(values: ArrayLike, name: str) -> NDArray[np.float64]:
    """One pair of finite numbers, or an (n, 2) array."""
    array = _pairs(_reals(values, name), name).astype(np.float64)
    if np.isinf(array).any():
        raise ValueError(f"{name} has an infinite coordinate")
    return array


def points_of(points: ArrayLike, name: str, shape: tuple[int, int]) -> NDArray[np.int32]:
    """One point, an (n, 2) array, or the true cells of a mask of a grid's shape."""
    if np.asarray(points).dtype == bool:
        if np.shape(points) != shape:
            raise TypeError(f"{name} is a mask of the shape {np.shape(points)}, and the grid's is "
                            f"{shape}")
        points = np.argwhere(np.ma.filled(points, False))  # type: ignore[no-untyped-call]
    array = _coordinates(points, name)
    if isinstance(points, tuple) and len(points) == 2 and all(
            isinstance(part, np.ndarray) and part.ndim == 1 for part in points):
        raise ValueError(f"{name} is a tuple of two arrays, which is ambiguous. For the rows and "
                         "columns that np.nonzero gives, pass np.argwhere(mask); for two points, "
                         "pass a list")
    return _pairs(array, name)


def limits_of(max_length: float, max_expansions: int | None) -> tuple[float, int]:
    most = _NO_MAXIMUM if max_expansions is None else operator.index(max_expansions)
    return float(max_length), max(-1, min(most, _NO_MAXIMUM))
