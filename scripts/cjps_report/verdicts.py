"""A claim of the paper, and whether the data bear it out."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .resampling import Draws

HOLDS, FAILS, CLOSE, NO_DATA = "holds", "does not hold", "too close to call", "no data"
TAIL = 0.025


@dataclass(frozen=True)
class Claim:
    text: str
    test: str
    values: dict[str, Draws]
    holds: Callable[[list[float]], bool]
    coverage: str = ""  # what is missing from the data it rests on

    @property
    def outcome(self) -> str:
        """Decided only if all but a tail of the draws agree."""
        draws = np.array(list(self.values.values())).T
        if np.isnan(draws[0]).any():
            return NO_DATA
        if np.isnan(draws).any():
            return CLOSE
        share = np.mean([self.holds(list(values)) for values in draws])
        return HOLDS if share >= 1 - TAIL else FAILS if share <= TAIL else CLOSE

    @property
    def verdict(self) -> str:
        outcome = self.outcome
        return f"{outcome} ({self.coverage})" if self.coverage and outcome != NO_DATA else outcome

    @property
    def evidence(self) -> str:
        return "; ".join(f"{name}: {with_interval(draws)}" for name, draws in self.values.items()
                         if not math.isnan(draws[0])) or "n/a"


def with_interval(draws: Draws) -> str:
    if math.isnan(draws[0]):
        return "n/a"
    low, high = np.quantile(draws, [TAIL, 1 - TAIL])
    return f"{draws[0]:.2f} ({low:.2f} to {high:.2f})" if low < high else f"{draws[0]:.2f}"
