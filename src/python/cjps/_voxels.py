"""Three dimensions."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import limits_of, voxel_of
from ._cells import cells_of
from ._core import VoxelPath
from ._indexing import Indexed, whole_map


class VoxelGrid(_core.VoxelGrid, Indexed):
    """A grid, copied from a 3-D array in which true or non-zero is free.

    Points are indices of that array. It is read and assigned as a Grid is.
    """

    __module__ = "cjps"
    _AXES = ("layer", "row", "column")
    _TYPE = bool
    _values_of = staticmethod(cells_of)

    def __init__(self, array: ArrayLike) -> None:
        cells = whole_map(array, cells_of, 3)
        super().__init__(cells.shape, bool(2 * np.count_nonzero(cells) > cells.size))
        for layer, plane in enumerate(cells):  # one layer at a time, so that Ctrl-C works
            self._put([layer, 0, 0], plane[np.newaxis])

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), self.shape, np.packbits(np.asarray(self))), vars(self)

    def __repr__(self) -> str:
        return f"<cjps.VoxelGrid of the shape {self.shape}>"


class VoxelSearcher(_core.VoxelSearcher):
    """Finds paths on a VoxelGrid, which it keeps alive and follows as it changes.

    `algorithm` is "jps", "cjps", "astar" or "dijkstra". There are 26 moves, and none cuts a corner
    or an edge. Threads and Ctrl-C are as for a Searcher.
    """

    __module__ = "cjps"

    def __init__(self, grid: VoxelGrid, algorithm: str = "jps") -> None:
        if not isinstance(grid, VoxelGrid):
            raise TypeError(f"expected cjps.VoxelGrid(array), not {type(grid).__name__}")
        super().__init__(grid, algorithm)
        self._grid = grid
        self._algorithm = algorithm

    @property
    def grid(self) -> VoxelGrid:
        """The grid that it searches."""
        return self._grid

    @property
    def algorithm(self) -> str:
        """The name of the algorithm."""
        return self._algorithm

    def find(self, start: ArrayLike, goal: ArrayLike, max_length: float = math.inf,
             max_expansions: int | None = None) -> VoxelPath:
        """An optimal path between two points, with limits as in `Searcher.find`."""
        return self._find(voxel_of(start, "start"), voxel_of(goal, "goal"),
                          *limits_of(max_length, max_expansions))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored_searcher, (type(self), self.grid, self.algorithm), vars(self)

    def __repr__(self) -> str:
        return f"<cjps.VoxelSearcher with {self.algorithm!r} on {self.grid!r}>"


def voxels_from(file: bytes) -> VoxelGrid:
    grid = VoxelGrid.__new__(VoxelGrid)
    _core.VoxelGrid.__init__(grid, file)
    return grid


def _restored(cls: type[VoxelGrid], shape: tuple[int, ...], bits: NDArray[np.uint8]) -> VoxelGrid:
    grid = cls.__new__(cls)
    VoxelGrid.__init__(grid, np.unpackbits(bits, count=math.prod(shape)).view(bool).reshape(shape))
    return grid


def _restored_searcher(cls: type[VoxelSearcher], *arguments: Any) -> VoxelSearcher:
    searcher = cls.__new__(cls)
    VoxelSearcher.__init__(searcher, *arguments)
    return searcher
