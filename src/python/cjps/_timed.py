"""Moving obstacles."""

import math
import operator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import limits_of, point_of, points_of
from ._core import TimedPath
from ._grid import Grid, require_grid


class Reservations(_core.Reservations):
    """The moving obstacles on a grid, which this object keeps alive and follows as it changes.

    Obstacles may collide with each other. Times are whole numbers from 0 to 1,500,000,000.
    """

    __module__ = "cjps"

    def __init__(self, grid: Grid) -> None:
        super().__init__(require_grid(grid))
        self._grid = grid

    @property
    def grid(self) -> Grid:
        """The grid that the obstacles move on."""
        return self._grid

    def add(self, cells: ArrayLike | TimedPath, start_time: int | None = None,
            stays: bool = True) -> int:
        """Adds an agent, and returns its id.

        `cells` is a TimedPath, or an (n, 2) array with a row for each time step from `start_time`,
        which is 0 by default. The agent stays on its last cell for ever, or vanishes after its
        last time step if `stays` is false.
        """
        if stays not in (False, True):
            raise TypeError(f"stays must be True or False, not {stays!r}")
        if isinstance(cells, TimedPath):
            if start_time is not None:
                raise TypeError("a TimedPath has its own start time; to move it, add its cells")
            return self._add_path(cells, bool(stays))
        if np.asarray(cells).dtype == bool:
            raise TypeError("cells must be an (n, 2) array of points in order, and not a mask")
        return self._add(points_of(cells, "cells", self.grid.shape),
                         0 if start_time is None else _whole(start_time, "start_time"),
                         bool(stays))

    def block(self, point: ArrayLike, begin: int, end: float | None = None) -> int:
        """Takes a cell at the times from `begin` to `end` - 1, or for ever. Returns an id."""
        return self._block(point_of(point, "point"), _whole(begin, "begin"),
                           None if end is None or end == math.inf else _whole(end, "end"))

    def remove(self, obstacle: int) -> None:
        """Removes the agent or block with this id. Raises IndexError if there is none."""
        self._remove(_whole(obstacle, "the id"))

    def is_free(self, point: ArrayLike, time: int) -> bool:
        """False for a wall, a point outside the grid, and a cell that is taken at that time."""
        return self._is_free(point_of(point, "point"), _whole(time, "time"))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), self.grid, *self._contents()), vars(self)

    def __repr__(self) -> str:
        return f"<cjps.Reservations on {self.grid!r}>"


class TimedSearcher(_core.TimedSearcher):
    """Finds the earliest arrival among moving obstacles, which it follows as they change.

    `algorithm` is "bitboard", "sipp", "jpst", "cjpst" or "bfs". In one time step an agent waits, or
    moves to one of four neighbours. Threads and Ctrl-C are as for a Searcher.
    """

    __module__ = "cjps"

    def __init__(self, reservations: Reservations, algorithm: str = "bitboard") -> None:
        if not isinstance(reservations, Reservations):
            raise TypeError(f"expected cjps.Reservations(grid), not {type(reservations).__name__}")
        super().__init__(reservations, algorithm)
        self._reservations = reservations
        self._algorithm = algorithm

    @property
    def reservations(self) -> Reservations:
        """The obstacles that it avoids."""
        return self._reservations

    @property
    def algorithm(self) -> str:
        """The name of the algorithm."""
        return self._algorithm

    def find(self, start: ArrayLike, goal: ArrayLike, start_time: int = 0,
             max_length: float = math.inf, max_expansions: int | None = None) -> TimedPath:
        """A path that ends as early as possible, at a time after which nothing visits the goal.

        The limits are as in `Searcher.find`, and a length is a number of time steps.
        """
        return self._find(point_of(start, "start"), point_of(goal, "goal"),
                          _whole(start_time, "start_time"), *limits_of(max_length, max_expansions))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored_searcher, (type(self), self.reservations, self.algorithm), vars(self)

    def __repr__(self) -> str:
        return f"<cjps.TimedSearcher with {self.algorithm!r} on {self.reservations.grid!r}>"


def _whole(value: Any, name: str) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if abs(number) >= 2**63:
        raise ValueError(f"{name} is out of range: {number}")
    return number


def _restored(cls: type[Reservations], grid: Grid, *contents: Any) -> Reservations:
    reservations = cls.__new__(cls)
    Reservations.__init__(reservations, grid)
    reservations._restore(*contents)
    return reservations


def _restored_searcher(cls: type[TimedSearcher], *arguments: Any) -> TimedSearcher:
    searcher = cls.__new__(cls)
    TimedSearcher.__init__(searcher, *arguments)
    return searcher
