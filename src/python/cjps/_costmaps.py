"""Turns Nav2's costmaps into weights, as its Smac planner does."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._cells import MOST_COST, MOST_OCCUPANCY, looks_like_occupancy, unmasked
from ._indexing import whole_map

_LETHAL_COST = 254
_UNKNOWN_COST = 255
_LETHAL_OCCUPANCY = 100
_UNKNOWN_OCCUPANCY = -1


def costmap_weights(array: ArrayLike, multiplier: float, allow_unknown: bool,
                    strict: bool) -> NDArray[Any]:
    advice = "For an OccupancyGrid, with values from -1 to 100, use WeightedGrid.from_occupancy"
    costs = _whole_numbers(array, 0, _UNKNOWN_COST, _LETHAL_COST, advice)
    if strict and looks_like_occupancy(costs):
        raise ValueError(f"the array's largest cost is {costs.max()}, which is not lethal here; "
                         f"pass strict=False if that is right. {advice}")
    return np.asarray(_weights(np.arange(_UNKNOWN_COST + 1), multiplier, allow_unknown)[costs])


def occupancy_weights(array: ArrayLike, multiplier: float, allow_unknown: bool,
                      strict: bool) -> NDArray[Any]:
    advice = "For a costmap with values from 0 to 255, use WeightedGrid.from_costmap"
    values = _whole_numbers(array, _UNKNOWN_OCCUPANCY, _LETHAL_OCCUPANCY, _LETHAL_OCCUPANCY, advice)
    if strict and values.dtype == np.uint8 and 0 < values.max() < _LETHAL_OCCUPANCY:
        raise ValueError(f"the array has the type uint8 and no value of {_LETHAL_OCCUPANCY}; pass "
                         f"strict=False if it holds occupancies. {advice}")
    # Nav2 publishes the costs 1 to 252 as 1 to 98. The last entry is that of the index -1.
    costs = [0, *np.linspace(1, MOST_COST, MOST_OCCUPANCY), _LETHAL_COST, _LETHAL_COST,
             _UNKNOWN_COST]
    return np.asarray(_weights(np.array(costs), multiplier, allow_unknown)[values])


def _weights(costs: NDArray[Any], multiplier: float, allow_unknown: bool) -> NDArray[np.float32]:
    if not 0 <= multiplier < math.inf:
        raise ValueError(f"multiplier must be finite and not negative, not {multiplier!r}")
    if allow_unknown not in (False, True):
        raise TypeError(f"allow_unknown must be True or False, not {allow_unknown!r}")
    free = (costs <= MOST_COST) | ((costs == _UNKNOWN_COST) & bool(allow_unknown))
    return np.where(free, 1 + multiplier * costs / MOST_COST, np.inf).astype(np.float32)


def _whole_numbers(array: ArrayLike, least: int, most: int, masked: int,
                   advice: str) -> NDArray[Any]:
    def convert(values: ArrayLike, name: str) -> NDArray[Any]:
        numbers = np.asarray(unmasked(values, masked))
        if numbers.dtype.kind not in "iuf":
            raise TypeError(f"{name} must hold whole numbers, not values of type {numbers.dtype}")
        wrong = ~((numbers >= least) & (numbers <= most))
        if numbers.dtype.kind == "f":
            wrong |= numbers != np.floor(numbers)
        if wrong.any():
            place = tuple(np.argwhere(np.atleast_1d(wrong))[0].tolist())
            raise ValueError(f"{name} has the value {numbers[wrong][0]:g} at {place}; expected a "
                             f"whole number from {least} to {most}. {advice}")
        return numbers.astype(np.int16) if numbers.dtype.kind == "f" else numbers

    return whole_map(array, convert)
