"""Robots' maps: a ROS YAML file with its image, or a bare image."""

import contextlib
import math
import os
import re
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from . import _png
from ._arrays import warn
from ._core import Metadata
from ._reading import fail, open_file, optional

YAML = (".yaml", ".yml")
IMAGES = (".png", ".pgm", ".ppm", ".pbm", ".pnm", ".bmp")

Value = str | list[str]
Entries = dict[str, tuple[Value, int]]  # by key: the value and the line

_MOST_YAML_BYTES = 1 << 16  # a real file has seven lines


def occupancy(file: str, entries: Entries | None = None) -> NDArray[np.int8]:
    """The values of a ROS OccupancyGrid, with rows in the order of the image."""
    image, metadata = (_image_of(file, entries or _entries_of(file))
                       if file.lower().endswith(YAML) else (file, Metadata()))
    with open_file(image) as stream:
        if stream.peek(2).startswith(_png.MARK):
            values, warning = metadata.apply(*_png.read(image, stream))
        else:
            values, warning = metadata.read(os.fsencode(image))
    if warning:
        warn(warning)
    return values


def with_frame(file: str) -> tuple[NDArray[np.int8], float, tuple[float, float, float]]:
    """The occupancy, the resolution and the origin."""
    if not file.lower().endswith(YAML):
        fail(f"{file}:1", "is no YAML file, so it has no 'resolution' and no 'origin'")
    entries = _entries_of(file)

    def numbers(key: str, count: int, is_sound: Callable[..., bool], expected: str) -> list[float]:
        if key not in entries:
            fail(f"{file}:1", f"'{key}' is missing")
        value, line = entries[key]
        with contextlib.suppress(ValueError):
            found = [float(re.sub(r"(?i)\.(?=nan|inf)", "", part))
                     for part in (value if isinstance(value, list) else [value])]
            if len(found) == count and is_sound(*found):
                return found
        fail(f"{file}:{line}", f"'{key}' is {value!r}; expected {expected}")

    (resolution,) = numbers("resolution", 1, lambda size: bool(0 < size < math.inf), "over 0 m")
    x, y, yaw = numbers("origin", 3, lambda x, y, yaw: math.isfinite(x + y) and not math.isinf(yaw),
                        "[x, y, yaw]")
    yaw = 0.0 if math.isnan(yaw) else yaw  # ROS itself has saved "-nan"
    return occupancy(file, entries), resolution, (x, y, yaw)


def _text_of(file: str) -> str:
    with open_file(file) as stream:
        data = stream.read(_MOST_YAML_BYTES + 1)
    if len(data) > _MOST_YAML_BYTES:
        fail(f"{file}:1", "is too long for a ROS map's YAML file")
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        fail(f"{file}:{line}", "is not UTF-8 text; if it is text, save it as UTF-8")
    # PyYAML takes no tab after a colon, nor OpenCV's first line, "%YAML:1.0".
    return re.sub("^%YAML", "#", text.replace("\t", " "))


def _entries_of(file: str) -> Entries:
    yaml = optional("yaml")

    def scalar(node: object) -> str:
        return str(node.value) if isinstance(node, yaml.ScalarNode) else ""

    try:
        root = next(yaml.compose_all(_text_of(file), yaml.BaseLoader), None)
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        fail(f"{file}:{mark.line + 1 if mark else 1}",
             f"is not valid YAML: {getattr(error, 'problem', None) or error}")
    if not isinstance(root, yaml.MappingNode):
        fail(f"{file}:1", "expected a ROS map's keys, such as 'image: map.pgm'")
    entries: Entries = {}
    for name, node in root.value:
        key, line = scalar(name), name.start_mark.line + 1
        if key in entries:
            fail(f"{file}:{line}", f"'{key}' is given twice")
        is_list = isinstance(node, yaml.SequenceNode)
        entries[key] = list(map(scalar, node.value)) if is_list else scalar(node), line
    return entries


def _image_of(file: str, written: Entries) -> tuple[str, Metadata]:
    entries = {key: (value if isinstance(value, str) else "", line)
               for key, (value, line) in written.items()}
    metadata = Metadata(os.fsencode(file), {
        key.encode(errors="replace"): (value.encode(errors="replace"), line)
        for key, (value, line) in entries.items()})
    name, line = entries["image"]
    image = os.path.join(os.path.dirname(file), name)
    if not os.path.exists(image):
        fail(f"{file}:{line}", f"cannot find the image {image}")
    return image, metadata
