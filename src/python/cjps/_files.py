"""Map files."""

import os

import numpy as np
from numpy.typing import NDArray

from . import _core, _robot_map
from ._arrays import warn
from ._frame import RobotMap
from ._grid import Grid, grid_from, require_grid
from ._voxels import VoxelGrid, voxels_from

File = str | os.PathLike[str]


def _name_of(file: File) -> bytes:
    name = os.fsencode(file)
    if b"\0" in name:
        raise ValueError("the file's name has a null byte")
    return name


def load_map(file: File, free_chars: str = _core.FREE_CHARS) -> Grid:
    """Reads a MovingAI map, a ROS map's YAML file, or a PGM, PNG or BMP image.

    Raises OSError for a missing file, and InputError for a bad one.
    """
    os.stat(file)
    if os.fsdecode(file).lower().endswith(_robot_map.YAML + _robot_map.IMAGES):
        if free_chars != _core.FREE_CHARS:
            warn("free_chars has no effect on a robot's map")
        return Grid(_robot_map.occupancy(os.fsdecode(file)) == 0)
    return grid_from(_name_of(file), free_chars)


def load_robot_map(file: File) -> RobotMap:
    """Reads a ROS map's YAML file, with its resolution and origin.

    Raises OSError for a missing file, and InputError for a bad one.
    """
    os.stat(file)
    occupancy, resolution, origin = _robot_map.with_frame(os.fsdecode(file))
    return RobotMap(Grid(occupancy == 0), occupancy == -1, resolution, origin)


def load_voxels(file: File) -> VoxelGrid:
    """Reads a MovingAI voxel map. Its points are (z, y, x).

    Raises OSError for a missing file, and InputError for a bad one.
    """
    os.stat(file)
    return voxels_from(_name_of(file))


def load_plan(file: File, grid: Grid | None = None) -> list[NDArray[np.intp]]:
    """Reads a multi-agent solver's plan, in the form of MAPF-LNS2 or in that of LaCAM.

    Each agent has an (n, 2) array, with its (row, column) at each time step. Raises OSError for a
    missing file, and InputError for a bad one. If a grid is given, the agents must keep to its free
    cells.
    """
    os.stat(file)
    return _core.load_plan(_name_of(file), None if grid is None else require_grid(grid))


def save_map(grid: Grid, file: File) -> None:
    """Writes a MovingAI map, whole or not at all."""
    _core.Grid._save(grid, _name_of(file))
