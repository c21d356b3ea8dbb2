"""What all figures share: colours that colour-blind readers can tell apart, and saving."""

import functools
import re
import sys
import warnings
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from numpy.typing import NDArray

from .errors import printable

# From the Okabe-Ito palette.
BLUE = "#0072B2"
SKY = "#56B4E9"
VERMILION = "#D55E00"
GREEN = "#009E73"

_MISSING_GLYPHS = ("the figures' font lacks characters of some names, and shows boxes for them; "
                   "set font.family in a matplotlibrc file to a font that has them")

matplotlib.rcParams.update({"font.size": 10, "axes.titlesize": 11, "pdf.fonttype": 42})


def literal(text: str) -> str:
    """A name as a label. Dollar signs would enclose a formula, and a legend would hide a name that
    begins with an underscore, unless a zero-width space precedes it."""
    return re.sub("^_", "\u200b_", printable(text).replace("$", r"\$"))


def new_figure(width: float, height: float) -> Figure:
    return Figure(figsize=(width, height), layout="constrained")


def save(figure: Figure, file: Path) -> None:
    # Without a date, the same data gives the same PDF.
    metadata = {"CreationDate": None} if file.suffix == ".pdf" else None
    with warnings.catch_warnings(record=True) as caught:
        figure.savefig(file, dpi=300 if figure.get_figwidth() < 4 else 150, metadata=metadata)
    for warning in caught:
        _warn_once(_MISSING_GLYPHS if re.match("Glyph|.* does not support", str(warning.message))
                   else str(warning.message))


@functools.cache
def _warn_once(message: str) -> None:
    print(f"warning: {message}", file=sys.stderr)


def walls_of(rows: list[str]) -> NDArray[np.bool_]:
    """From rows of '.' and '@', as cjps-bench writes them."""
    return np.array([np.frombuffer(row.encode(), np.uint8) != ord(".") for row in rows])


def draw_walls(axes: Axes, walls: NDArray[np.bool_]) -> None:
    axes.imshow(walls, cmap=ListedColormap([(0, 0, 0, 0), (0, 0, 0, 1)]), vmin=0, vmax=1, zorder=2)
    axes.set(xticks=[], yticks=[])
