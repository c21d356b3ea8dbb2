"""Searches.

Points that are not two plain ints are converted here, never from the compiled half: Python ends a
daemon thread wherever it runs Python code, and that must not be inside a call of ours.
"""

import math
import operator
import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import limits_of, point_of, points_of
from ._core import Path
from ._weighted_grid import AnyGrid, rule_on

_MOST_THREADS = 1024

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_core.note_fork)


class Searcher(_core.Searcher):
    """Finds paths on a grid, which it keeps alive and follows as it changes.

    `algorithm` is one of ALGORITHMS, by default "cjps-lazy". "cjps-lm" first builds an index, and
    is then the fastest. A WeightedGrid takes "tiles", the default there, "astar" or "dijkstra".
    With `moves=4` there is no diagonal step. `cut_corners` needs a WeightedGrid.
    Searches release the GIL, and Ctrl-C stops them. While one runs, changing its grid or using its
    searcher from another thread raises RuntimeError.
    """

    __module__ = "cjps"

    def __init__(self, grid: AnyGrid, algorithm: str | None = None, moves: int = 8,
                 cut_corners: bool = False) -> None:
        super().__init__(grid, algorithm, *rule_on(grid, moves, cut_corners))
        self._grid = grid

    @property
    def grid(self) -> Any:
        """The grid that it searches."""
        return self._grid

    def find(self, start: ArrayLike, goal: ArrayLike, max_length: float = math.inf,
             max_expansions: int | None = None) -> Path:
        """An optimal path between two points, each (row, column).

        There is none if either is blocked or outside the grid, as a negative one is. At a limit
        the search gives up, and the status is "over_limit".
        """
        if max_length is math.inf and max_expansions is None:
            path = _core.Searcher._find(self, start, goal)
            if path is not None:
                return path
        return self._find_within(point_of(start, "start"), point_of(goal, "goal"),
                                 *limits_of(max_length, max_expansions))

    def find_any(self, start: ArrayLike, goals: ArrayLike, max_length: float = math.inf,
                 max_expansions: int | None = None) -> Path:
        """An optimal path to the goal that is cheapest to reach, of an (n, 2) array or a mask."""
        return self._find_any(point_of(start, "start"),
                              points_of(goals, "goals", self.grid.shape),
                              *limits_of(max_length, max_expansions))

    def find_nearest(self, start: ArrayLike, goal: ArrayLike) -> Path:
        """An optimal path to the goal, or else to the reachable cell nearest to it.

        Nearness is by the straight line. Ties go to the shorter path, then to the lower row and
        column. There is no path only if the start is blocked or outside the grid.
        """
        return self._find_nearest(point_of(start, "start"), point_of(goal, "goal"))

    def find_many(self, starts: ArrayLike, goals: ArrayLike, threads: int = 1) -> list[Path]:
        """A path for each pair of two (n, 2) arrays. Either may be one point, for all pairs.

        The threads share one index, if the algorithm has any.
        """
        if not 1 <= operator.index(threads) <= _MOST_THREADS:
            raise ValueError(f"threads must be from 1 to {_MOST_THREADS}, not {threads}")
        first = points_of(starts, "starts", self.grid.shape)
        last = points_of(goals, "goals", self.grid.shape)
        if first.ndim == last.ndim and len(first) != len(last):
            raise ValueError(f"there are {len(first)} starts, but {len(last)} goals")
        ends = np.hstack(np.broadcast_arrays(np.atleast_2d(first), np.atleast_2d(last)))
        return self._find_many(np.ascontiguousarray(ends), operator.index(threads))

    def __reduce__(self) -> tuple[Any, ...]:
        rule = self.moves, self.cut_corners
        return _restored, (type(self), self.grid, self.algorithm, *rule), vars(self)

    def __repr__(self) -> str:
        rule = " and four moves" if self.moves == 4 else " and cut corners" * self.cut_corners
        return f"<cjps.Searcher with {self.algorithm!r}{rule} on {self.grid!r}>"


def _restored(cls: type[Searcher], *arguments: Any) -> Searcher:
    searcher = cls.__new__(cls)
    Searcher.__init__(searcher, *arguments)
    return searcher
