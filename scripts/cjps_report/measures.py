"""The paper's measures, on any selection of rows. What the data cannot give is NaN."""

import math

import pandas as pd

PAPERS_RULE = "8 moves"


def rule_of(moves: int, costs: str, cut_corners: bool, agents: str = "", plan: str = "") -> str:
    """Results under different rules are never pooled."""
    parts = [f"{moves} moves", "corners cut" * cut_corners, costs and f"costs {costs}"]
    if plan or agents:
        parts.append(f"plan {plan}" if plan else "1 agent" if agents == "1" else f"{agents} agents")
    return ", ".join(filter(None, parts))


def with_rule(name: str, rule: str) -> str:
    return name if rule == PAPERS_RULE else f"{name} ({rule})"


def ratio(a: float, b: float) -> float:
    return a / b if b > 0 else math.nan


def total(rows: pd.DataFrame, alg: str, *columns: str) -> float:
    chosen = rows.loc[rows["alg"] == alg, list(columns)]
    return math.nan if chosen.empty else float(chosen.to_numpy(dtype=float).sum())


def time(rows: pd.DataFrame, alg: str) -> float:
    return total(rows, alg, "time_ns")


def expansions(rows: pd.DataFrame, alg: str) -> float:
    return total(rows, alg, "expanded")


def heap_operations(rows: pd.DataFrame, alg: str) -> float:
    return total(rows, alg, "expanded", "inserted")


def suboptimal_operations(rows: pd.DataFrame, alg: str) -> float:
    return total(rows, alg, "subopt_expanded", "subopt_inserted")


def suboptimal_expansions(rows: pd.DataFrame, alg: str) -> float:
    return total(rows, alg, "subopt_expanded")


def microseconds_per_expansion(rows: pd.DataFrame, alg: str) -> float:
    return ratio(time(rows, alg) / 1e3, expansions(rows, alg))


def paired(rows: pd.DataFrame, baseline: str, alg: str) -> pd.DataFrame:
    """The baseline's rows that `alg` ran in the same file, with `other_ns` and `speedup`."""
    other = rows.loc[rows["alg"] == alg, ["run", "identity", "time_ns"]]
    rows = rows[(rows["alg"] == baseline) & (rows["status"] != "blocked_endpoint")]
    pairs = rows.merge(other.rename(columns={"time_ns": "other_ns"}), on=["run", "identity"])
    return pairs.assign(speedup=pairs["time_ns"].clip(lower=1) / pairs["other_ns"].clip(lower=1))
