"""The paper's figures. The domain plots take any pair of algorithms."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from . import published
from .results import Results
from .style import BLUE, SKY, VERMILION, draw_walls, literal, new_figure, walls_of


@dataclass(frozen=True)
class Plot:
    name: str  # of its files
    caption: str
    figure: Figure


def synthetic_maps(results: Results) -> list[Plot]:
    """The first seed's maps of Table 2a, if the batch's generated maps are beside its results."""
    rows = results.suite("exp1-density")
    rows = rows[(rows["density"] > 0) & (rows["seed"] == rows["seed"].min())]
    panels = [(density, group, Path(group["file"].iloc[0]).parent / "../maps" / group["map"].min())
              for density, group in rows.groupby("density")]
    if not panels or not all(file.is_file() for _, _, file in panels):
        return []
    figure = new_figure(3 * len(panels), 3.6)
    grid = figure.subplots(1, len(panels), squeeze=False)[0]
    for axes, (density, group, file) in zip(grid, panels):
        draw_walls(axes, walls_of(file.read_text().splitlines()[4:]))
        axes.scatter(group["start_x"], group["start_y"], 8, BLUE, zorder=3, label="starts")
        axes.scatter(group["goal_x"], group["goal_y"], 8, VERMILION, marker="^", zorder=3,
                     label="goals")
        axes.set_title(f"r = {100 * density:g}%")
    figure.axes[0].legend(loc="center right", markerscale=2, framealpha=1)
    return [Plot("synthetic-maps", "Synthetic maps, with their starts and goals.", figure)]


def domain_plots(pairs: pd.DataFrame, baseline: str, alg: str, prefix: str = "") -> list[Plot]:
    """`pairs` comes from measures.paired."""
    if pairs.empty:
        return []
    speedup = f"speed-up of {alg} over {baseline}"
    order = "free cells" if pairs["free_cells"].notna().all() else "name"
    plots: list[tuple[str, str, str, Callable[[Axes, pd.DataFrame], None]]] = [
        ("speedup-per-map", f"Cumulative {speedup}, per map.", f"maps, by {order}", _per_map),
        ("speedup-range-per-map", f"Least, median and greatest {speedup} on each map's queries.",
         f"maps, by {order}", _range_per_map),
        ("speedup-by-expansions", f"The {speedup} on each query, against its difficulty. Darker "
         "cells hold more queries; the line is the median.", f"{baseline} expansions",
         _by_expansions),
    ]
    return [Plot(prefix + name, caption, _panels(pairs, x_label, speedup, draw))
            for name, caption, x_label, draw in plots]


def _panels(pairs: pd.DataFrame, x_label: str, y_label: str,
            draw: Callable[[Axes, pd.DataFrame], None]) -> Figure:
    found = list(pairs["domain"].unique())
    domains = [domain for domain in dict.fromkeys([*published.MAPS, *found]) if domain in found]
    columns = min(len(domains), 5)
    lines = math.ceil(len(domains) / columns)
    figure = new_figure(2.4 * columns + (2.5 if columns == 1 else 0.6), 3 * lines + 0.4)
    grid = figure.subplots(lines, columns, squeeze=False, sharey=True).ravel()
    for axes, domain in zip(grid, domains):
        rows = pairs[pairs["domain"] == domain]
        axes.set_yscale("log")
        draw(axes, rows)
        axes.axhline(1, color=VERMILION, linewidth=1, linestyle="--")
        axes.grid(alpha=0.25)
        count, whole = rows["map"].nunique(), published.MAPS.get(domain, 0)
        axes.set_title(literal(domain) + (f" ({count} of {whole} maps)" if count < whole else ""))
    for axes in grid[len(domains):]:
        axes.remove()
    low, high = grid[0].get_ylim()
    grid[0].set_ylim(min(low, 0.8), max(high, 2.1))
    grid[0].yaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5)))
    plain_numbers(grid[0], "y")
    figure.supxlabel(literal(x_label), fontsize=11)
    figure.supylabel(literal(y_label), fontsize=11)
    return figure


def plain_numbers(axes: Axes, which: str) -> None:
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def _maps(axes: Axes, pairs: pd.DataFrame) -> pd.DataFrame:
    maps = pairs.groupby("map").agg(
        free_cells=("free_cells", "first"),
        time_ns=("time_ns", "sum"), other_ns=("other_ns", "sum"),
        least=("speedup", "min"), middle=("speedup", "median"), most=("speedup", "max"))
    maps = maps.sort_values("free_cells", kind="stable")
    maps["place"] = np.arange(1, len(maps) + 1)
    axes.set_xlim(0.5 - len(maps) / 40, len(maps) * 1.025 + 0.5)
    axes.xaxis.set_major_locator(MaxNLocator(4, integer=True, min_n_ticks=1))
    return maps


def _per_map(axes: Axes, pairs: pd.DataFrame) -> None:
    maps = _maps(axes, pairs)
    seconds = maps["time_ns"] / 1e9
    for label, chosen, colour, marker in [
            ("under 0.1 s", seconds < 0.1, SKY, "o"),
            ("0.1 to 1 s", (seconds >= 0.1) & (seconds < 1), BLUE, "s"),
            ("over 1 s", seconds >= 1, "black", "^")]:
        axes.scatter(maps["place"][chosen], (maps["time_ns"] / maps["other_ns"])[chosen], 14,
                     colour, marker=marker, label=label)
    if axes is axes.figure.axes[0]:
        axes.legend(title="baseline's total", fontsize=8, title_fontsize=8)


def _range_per_map(axes: Axes, pairs: pd.DataFrame) -> None:
    maps = _maps(axes, pairs)
    axes.vlines(maps["place"], maps["least"], maps["most"], SKY, linewidth=min(4, 130 / len(maps)))
    axes.scatter(maps["place"], maps["middle"], 8, "black", zorder=3)


def _by_expansions(axes: Axes, pairs: pd.DataFrame) -> None:
    axes.set_xscale("log")
    plain_numbers(axes, "x")
    pairs = pairs[pairs["expanded"] > 0]
    if pairs.empty:
        return
    x_edges = np.geomspace(0.9, max(10, 1.1 * pairs["expanded"].max()), 50)
    y_edges = np.geomspace(0.9 * pairs["speedup"].min(), 1.1 * pairs["speedup"].max(), 50)
    counts = np.histogram2d(pairs["expanded"], pairs["speedup"], (x_edges, y_edges))[0].T
    axes.pcolormesh(x_edges, y_edges, np.where(counts, counts, np.nan), cmap="Blues",
                    rasterized=True, norm=LogNorm(0.1, max(2, counts.max())))
    middles = pairs[["expanded", "speedup"]].groupby(np.digitize(pairs["expanded"], x_edges[::2]))
    axes.plot(middles.median()["expanded"], middles.median()["speedup"], "k.-", markersize=3)
