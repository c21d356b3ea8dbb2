"""The paper's measures with their uncertainty.

A measure is an array. Its first value is from the data as they are, and each other is one draw from
Student's t distribution of its error. Unlike the bootstrap's, these intervals are valid for a few
seeds or repetitions. The draws are the same for every measure, so values that share a seed or a
repetition stay paired.
"""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .results import Results

Draws = NDArray[np.float64]
DRAWS = 400


class Resampler:
    def __init__(self, results: Results, draws: int = DRAWS) -> None:
        self._results = results
        self._draws = draws

    def exactly(self, value: float) -> Draws:
        return np.full(1 + self._draws, value)

    def _draw_errors(self, samples: NDArray[np.float64], seed: int) -> Draws:
        """The error of the mean over the last axis of `samples`: 0, and then its draws."""
        count = samples.shape[-1]
        weights = np.zeros((count, 1 + self._draws))
        weights[:, 1:] = np.nan  # one sample shows no spread
        if count > 1:
            random = np.random.default_rng(seed)
            weights[:, 1:] = (random.standard_normal((count, self._draws))
                              / np.sqrt(count * random.chisquare(count - 1, self._draws)))
        return np.asarray((samples - samples.mean(axis=-1, keepdims=True)) @ weights)

    def _get_times(self, rows: pd.DataFrame, alg: str) -> Iterator[NDArray[np.int64]]:
        """For each file, a line for each query of `alg` and a column for each repetition."""
        for file, chosen in rows[rows["alg"] == alg].groupby("file", sort=False):
            yield self._results.times[file][chosen["position"].to_numpy(int)].clip(min=1)

    def times(self, rows: pd.DataFrame, alg: str) -> Draws:
        """A line for each query of `alg`: its median time, in each draw."""
        return np.vstack([np.empty((0, 1 + self._draws)), *(
            np.median(times, axis=1, keepdims=True) * np.exp(self._draw_errors(np.log(times), 1))
            for times in self._get_times(rows, alg))])

    def draw_total_time(self, rows: pd.DataFrame, alg: str) -> Draws:
        """The sum of the median times of the queries of `alg`, or NaN if it has none."""
        totals = [np.median(times, axis=1).sum()
                  * np.exp(self._draw_errors(np.log(times.sum(axis=0)), 1))
                  for times in self._get_times(rows, alg)]
        return np.asarray(np.sum(totals, axis=0)) if totals else self.exactly(np.nan)

    def speedup(self, rows: pd.DataFrame, alg: str = "cjps", over: str = "jps") -> Draws:
        return self.draw_total_time(rows, over) / self.draw_total_time(rows, alg)

    def over_seeds(self, rows: pd.DataFrame, measure: Callable[[pd.DataFrame], Draws]) -> Draws:
        """The median over the seeds, whose spread includes that of the repetitions."""
        if rows.empty:
            return self.exactly(np.nan)
        values = np.array([measure(seed)[0] for _, seed in rows.groupby("seed")])
        is_positive = bool((values > 0).all())
        samples = np.log(values) if is_positive else values
        draws = samples.mean() + self._draw_errors(samples, 2)
        return np.append(np.median(values), (np.exp(draws) if is_positive else draws)[1:])
