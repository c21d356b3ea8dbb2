"""Four figures that each show all algorithms. They work in grey.

A figure has a panel for each group of the tables, and a panel fits one column of a paper.
"""

import math
import re
import textwrap
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from . import measures as m
from .by_domain import SPEEDUP
from .figures import Plot, plain_numbers
from .style import BLUE, GREEN, SKY, VERMILION, literal, new_figure
from .table import Table

_WIDTH = 3.35  # in inches, as a column of the AAAI style
_FONT = 8
_COLOURS = ["black", VERMILION, BLUE, GREEN, "#CC79A7", "#E69F00", SKY]
_MARKERS = "os^DvP*X<>h"
_DASHES = ["-", "--", ":", "-."]
_POINTS = 300  # on a curve; more would not show
_BINS = 12
_MAX_ROWS_PER_COLUMN = 3

Styles = dict[str, dict[str, Any]]


def domain_figures(rows: pd.DataFrame, table: Table) -> list[Plot]:
    """Takes the rows of a Comparison and its table by domain. Each rule has its own figures."""
    # The three cycles have no common factor, so many algorithms all look different.
    styles = {alg: {"color": _COLOURS[n % len(_COLOURS)], "marker": _MARKERS[n % len(_MARKERS)],
                    "linestyle": _DASHES[n % len(_DASHES)], "markersize": 3.5, "linewidth": 1}
              for n, alg in enumerate(rows["alg"].unique())}
    # No search runs for a blocked endpoint, so its time says nothing.
    is_searched = rows["status"] != "blocked_endpoint"
    rows = rows[["rule", "group", "alg", "instance", "time_ns", "cost", "solved", "compared"]
                ].assign(relative=_relative_times(rows))[is_searched]
    rules = list(rows["rule"].unique())
    plots = []
    for n, rule in enumerate(rules):
        chosen = rows[rows["rule"] == rule]
        used = {alg: styles[alg] for alg in chosen["alg"].unique()}
        suffix = f"-{n + 1}-{re.sub('[^a-z0-9]+', '-', rule.lower())[:30]}" if n > 0 else ""
        figures = {
            "cactus": (_make_panels(chosen, used, _cactus),
                       "The number of queries that each algorithm solves within a time for each."),
            "profile": (_make_panels(chosen, used, _profile),
                        "The share of queries that each algorithm solves within a factor of the "
                        "fastest algorithm's time."),
            "speedup-by-domain": (_speedups(table, list(chosen["group"].unique()), used),
                                  "Speed-ups over the first algorithm, with 95% intervals."),
            "time-by-length": (_make_panels(chosen, used, _time_by_length),
                               "The median time against the length of the shortest path found, on "
                               "the queries that all algorithms solved.")}
        plots += [Plot(name + suffix, m.with_rule(caption, rule), figure)
                  for name, (figure, caption) in figures.items()]
    return plots


def _relative_times(rows: pd.DataFrame) -> pd.Series:
    """Each time over the baseline's in the same job, so that jobs may differ in their machines."""
    times = rows["time_ns"].clip(lower=1)
    usable = (rows["base"] >= 0) & rows["solved"].to_numpy()[rows["base"]]
    is_paired = usable.groupby(rows["instance"]).transform("all")
    return (times / times.to_numpy()[rows["base"]]).where(is_paired, times).where(rows["solved"])


def _make_figure(styles: Styles, panel_count: int, height: float = 2.1) -> list[Axes]:
    """Makes panels with a legend above them."""
    column_count = math.ceil(math.sqrt(panel_count / _MAX_ROWS_PER_COLUMN))
    row_count = math.ceil(panel_count / column_count)
    legend_columns = max(1, min(len(styles), 54 * column_count // (max(map(len, styles)) + 7)))
    legend_rows = math.ceil(len(styles) / legend_columns)
    figure = new_figure(_WIDTH * column_count, height * row_count + 0.16 * legend_rows)
    grid = figure.add_gridspec(1 + row_count, column_count,
                               height_ratios=[0.2 * legend_rows, *[height] * row_count])
    above = figure.add_subplot(grid[0, :])
    above.axis("off")
    handles = [above.plot([], [], **style)[0] for style in styles.values()]
    figure.legend(handles, list(map(literal, styles)), loc="upper center", ncol=legend_columns,
                  frameon=False, fontsize=_FONT - 1, columnspacing=1, borderaxespad=0,
                  labelspacing=0.3, handlelength=2.4, handletextpad=0.4)
    panels = [figure.add_subplot(grid[column_count + n]) for n in range(panel_count)]
    for axes in panels:
        axes.tick_params(which="both", labelsize=_FONT - 1)
        axes.grid(alpha=0.25)
    return panels


def _make_panels(rows: pd.DataFrame, styles: Styles,
                 draw: Callable[[Axes, pd.DataFrame, Styles], None]) -> Figure:
    groups = rows.groupby("group", sort=False)
    panels = _make_figure(styles, len(groups))
    for axes, (group, own) in zip(panels, groups):
        axes.set_title(textwrap.fill(literal(group), 48), fontsize=_FONT)
        draw(axes, own, styles)
    return panels[0].figure


def _label_axes(axes: Axes, x_label: str, y_label: str) -> None:
    axes.set_xlabel(x_label, fontsize=_FONT)
    axes.set_ylabel(y_label, fontsize=_FONT)


def _logarithmic(axes: Axes, which: str) -> None:
    axes.set(**{f"{which}scale": "log"})
    low, high = axes.get_xlim() if which == "x" else axes.get_ylim()
    axis = axes.xaxis if which == "x" else axes.yaxis
    if high < 200 * low:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high > 4 * low else "all"))
    plain_numbers(axes, which)


def _curves(axes: Axes, rows: pd.DataFrame, column: str, styles: Styles,
            point: Callable[[Any, Any], tuple[Any, Any]]) -> None:
    """Plots each algorithm's sorted values. `point` turns a rank and a value into x and y."""
    means = rows.dropna(subset=[column]).groupby(["alg", "instance"], sort=False)[column].mean()
    for alg, values in means.groupby("alg", sort=False):
        ranks = np.unique(np.linspace(0, len(values) - 1, _POINTS).round().astype(int))
        offset = 0.12 * list(styles).index(alg) / len(styles)  # so that markers do not coincide
        axes.plot(*point(ranks + 1, np.sort(values.to_numpy())[ranks]), **styles[alg],
                  markevery=(offset, 0.12) if len(ranks) > _BINS else 1)


def _cactus(axes: Axes, rows: pd.DataFrame, styles: Styles) -> None:
    _label_axes(axes, "queries solved", "time for a query (µs)")
    _curves(axes, rows[rows["solved"]], "time_ns", styles,
            lambda rank, time: (rank, time.clip(min=1) / 1e3))
    axes.set_xlim(0, 1.02 * rows["instance"].nunique())
    axes.locator_params("x", nbins=5, integer=True)
    _logarithmic(axes, "y")


def _profile(axes: Axes, rows: pd.DataFrame, styles: Styles) -> None:
    _label_axes(axes, "time over the fastest algorithm's", "queries solved (%)")
    rows = rows.assign(
        factor=rows["relative"] / rows.groupby("instance")["relative"].transform("min"))
    queries = rows["instance"].nunique()
    _curves(axes, rows, "factor", styles, lambda rank, factor: (factor, 100 * rank / queries))
    widest = max(2, rows["factor"].fillna(1).max())
    for line in list(axes.lines):  # each curve stays at its last share
        line.set_drawstyle("steps-post")
        line.set_data(np.append(line.get_xdata(), widest),
                      np.append(line.get_ydata(), line.get_ydata()[-1]))
    axes.set(xlim=(widest ** -0.02, widest), ylim=(0, 103))
    _logarithmic(axes, "x")


def _speedups(table: Table, groups: list[str], styles: Styles) -> Figure:
    height = max(1.6, 0.5 + len(groups) * max(0.3, 0.075 * len(styles)))
    marks = {alg: {**style, "linestyle": "none"} for alg, style in styles.items()}
    (axes,) = _make_figure(marks, 1, min(height, 8))
    _label_axes(axes, "speed-up", "")
    for (group, alg), cells in table.rows.items():
        if group in groups:
            cell = cells[list(table.columns).index(SPEEDUP)]
            y = groups.index(group) + 0.8 * ((list(styles).index(alg) + 0.5) / len(styles) - 0.5)
            axes.plot([cell.low, cell.high], [y, y], color=styles[alg]["color"], linewidth=1)
            axes.plot([cell.value], [y], **marks[alg])
    for n in range(1, len(groups), 2):
        axes.axhspan(n - 0.5, n + 0.5, color="0.94", zorder=0)
    axes.axvline(1, color="0.4", linewidth=0.7, zorder=1)
    axes.set_yticks(range(len(groups)), [textwrap.fill(literal(group), 16) for group in groups])
    axes.set_ylim(len(groups) - 0.5, -0.5)
    axes.grid(False, axis="y")
    _logarithmic(axes, "x")
    return axes.figure


def _time_by_length(axes: Axes, rows: pd.DataFrame, styles: Styles) -> None:
    _label_axes(axes, "path length", "median time (µs)")
    rows = rows.assign(length=rows.groupby("instance")["cost"].transform("min"))
    rows = rows[rows["compared"] & (rows["length"] > 0)]
    if rows.empty:
        return
    edges = np.geomspace(rows["length"].min(), rows["length"].max(), _BINS + 1)[1:-1]
    medians = rows.groupby(["alg", np.digitize(rows["length"], np.sort(edges))])[
        ["length", "time_ns"]].median()
    for alg, bins in medians.groupby("alg"):
        axes.plot(bins["length"].to_numpy(), bins["time_ns"].to_numpy().clip(min=1) / 1e3,
                  **styles[alg])
    _logarithmic(axes, "x")
    _logarithmic(axes, "y")
