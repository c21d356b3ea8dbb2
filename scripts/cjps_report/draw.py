"""Draws algorithms side by side on one query: what each scanned, expanded and found."""

import argparse
import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.image import AxesImage
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter
from numpy.typing import NDArray

from .errors import ReportError, require_writable, run_tool
from .style import BLUE, GREEN, VERMILION, draw_walls, literal, new_figure, save, walls_of

# Light all the way, so that the marks on top stand out.
SCAN_COLOURS = LinearSegmentedColormap.from_list("scans", ["#FCF6D4", "#F0CE5A", "#A98BC4"])


@dataclass(frozen=True)
class Search:
    algorithm: str
    walls: NDArray[np.bool_]
    scans: NDArray[np.int32]  # how often each cell was passed by a straight scan
    optimal: list[tuple[int, int]]  # expansions
    suboptimal: list[tuple[int, int]]
    ends: list[tuple[int, int]]
    path: list[tuple[int, int]]


def read_trace(algorithm: str, text: str) -> Search:
    events = json.loads(text)["events"]
    walls = walls_of(events[0]["map"])
    search = Search(algorithm, walls, np.zeros(walls.shape, np.int32), [], [], [], [])
    for event in events:
        place = (event["x"], event["y"])
        if event["type"] in ("source", "destination"):
            search.ends.append(place)
        elif event["type"] == "expanding":
            (search.suboptimal if event["suboptimal"] else search.optimal).append(place)
        search.path.extend(event.get("path", []))
        for x, y, dx, dy, cells in event.get("scans", []):
            steps = np.arange(1, cells + 1)
            search.scans[y + dy * steps, x + dx * steps] += 1
    return search


def trace(algorithm: str, options: list[str]) -> Search:
    command = [os.environ.get("CJPS_BENCH", "cjps-bench"), "trace", f"--alg={algorithm}", *options]
    done = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise ReportError(f"could not trace {algorithm}")
    return read_trace(algorithm, done.stdout)


def _panel(axes: Axes, search: Search, most_scans: int) -> AxesImage:
    image = axes.imshow(np.where(search.scans, search.scans, np.nan), cmap=SCAN_COLOURS,
                        norm=LogNorm(1, most_scans), interpolation="nearest")
    draw_walls(axes, search.walls)
    expansions = len(search.optimal) + len(search.suboptimal)
    size = min(14, max(0.2, 20_000 / max(expansions, 1)))
    axes.scatter(*np.reshape(search.optimal, (-1, 2)).T, size, BLUE, linewidths=0, zorder=3,
                 label="expansion")
    axes.scatter(*np.reshape(search.suboptimal, (-1, 2)).T, size, VERMILION, marker="x",
                 linewidths=1.1, zorder=3, label="suboptimal expansion")
    axes.plot(*np.reshape(search.path, (-1, 2)).T, color=GREEN, linewidth=2, zorder=4, label="path")
    axes.scatter(*np.transpose(search.ends), 130, "white", marker="*", edgecolors="black",
                 zorder=5, clip_on=False, label="start and goal")
    name = literal(search.algorithm.upper())
    axes.set_title(f"{name}: {int(search.scans.sum()):,} cells scanned\n"
                   f"{expansions:,} expansions, {len(search.suboptimal):,} suboptimal"
                   + ("" if search.path else "; no path"))
    return image


def draw(searches: list[Search], file: Path) -> None:
    height, width = searches[0].walls.shape
    figure = new_figure(4.6 * len(searches) + 1, 4.6 * min(2, max(0.4, height / width)) + 0.8)
    panels = figure.subplots(1, len(searches), squeeze=False)[0]
    most_scans = max(2, *(int(search.scans.max()) for search in searches))
    images = [_panel(axes, search, most_scans) for axes, search in zip(panels, searches)]
    bar = figure.colorbar(images[0], ax=panels, shrink=0.8, label="times a cell was scanned",
                          ticks=LogLocator(subs=(1, 2, 5)),
                          format=FuncFormatter(lambda value, _: f"{value:g}"))
    bar.ax.yaxis.set_minor_formatter(NullFormatter())
    figure.supxlabel(" ", fontsize=22)  # makes room for the legend
    figure.legend(*panels[0].get_legend_handles_labels(), loc="lower center", ncol=4,
                  frameon=False)
    save(figure, file)


def main() -> None:
    parser = argparse.ArgumentParser(prog="cjps-draw", description=__doc__)
    passed_on = ("scen", "map", "maps", "queries", "query", "density", "seed", "free-chars",
                 "blocked-chars")
    for name in passed_on:
        parser.add_argument(f"--{name}", dest=name, help="as for cjps-bench trace")
    parser.add_argument("--alg", default="jps,cjps", help="default: jps,cjps")
    parser.add_argument("--out", required=True, type=Path, help="a .png, .pdf or .svg file")
    args = parser.parse_args()
    if args.out.suffix not in (".png", ".pdf", ".svg"):
        parser.error("--out must end in .png, .pdf or .svg")
    require_writable(args.out)
    options = [f"--{name}={value}" for name in passed_on if (value := vars(args)[name]) is not None]
    draw([trace(algorithm, options) for algorithm in args.alg.split(",")], args.out)


if __name__ == "__main__":
    run_tool("cjps-draw", main)
