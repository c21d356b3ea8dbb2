"""Checks the columns of a result file, and gives them the types that the report uses."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from .csv_file import LAST_COLUMN
from .errors import NoRowsError, ReportError
from .measures import rule_of

ENDS = ["start_x", "start_y", "goal_x", "goal_y"]
ENDPOINTS = [*ENDS, "start_z", "goal_z"]
REQUIRED = ["query", "density", "seed", *ENDS, "time_ns"]
COUNTS = ["expanded", "inserted", "scanned", "diagonal_steps", "subopt_expanded", "subopt_inserted",
          "subopt_propagated", "rescanned"]
OPTIONAL = [*COUNTS, "cost", "cost_ratio", "update_ns", "first_steps_ns", "max_step_ns", "agents",
            "agents_requested"]
REALS = ["density", "cost", "cost_ratio"]
STATUSES = ["found", "no_path", "blocked_endpoint", "timeout"]
# The shape of a generated map, from the tags that `cjps-bench plan` sets. NaN for other maps.
SHAPE = ["size", "blockage", "scale"]
# This begins the column of a plug-in's counter, so that its name can be anything.
COUNTER = "counter:"
_RULE = {"moves": 8, "costs": "", "cut_corners": 0, "agents": "", "plan": ""}


def mapped(column: pd.Series, function: Callable[[str], str]) -> pd.Series:
    """Calls the function once for each distinct value."""
    codes, values = pd.factorize(column)
    return pd.Series(np.array([function(value) for value in values], object)[codes], column.index)


def counters_of(rows: pd.DataFrame) -> list[str]:
    return [name for name in rows if name.startswith(COUNTER) and rows[name].notna().any()]


def checked(rows: pd.DataFrame, file: Path, place: str) -> pd.DataFrame:
    """`place` and a row's index name it in a message."""
    def refuse(wrong: pd.Series, column: str, cause: str) -> None:
        for index in rows.index[wrong]:
            raise ReportError(f"{place}{index}: {column} is '{rows[column][index]}', {cause}")

    def numbers(column: str, may_be_empty: bool) -> pd.Series:
        values = pd.to_numeric(rows[column], errors="coerce").astype(float)
        given = rows[column].notna() & (rows[column] != "") if may_be_empty else True
        refuse(values.isna() & given, column, "not a number")
        if column not in REALS:  # 1.234 may be a thousand and more
            refuse(values > np.floor(values), column, "not a whole number")
        return values if may_be_empty or column in REALS else values.astype(np.int64)

    for column in ["map", "alg", *REQUIRED, "expanded", "inserted"]:
        if column not in rows:
            raise ReportError(f"{file}:1: not a result file of cjps-bench: no column '{column}'")
    if rows.empty:
        raise NoRowsError(f"{file}:1: there are no rows")
    result = {column: mapped(rows[column].fillna(""), str) if column in rows else default
              for column, default in [("map", ""), ("alg", ""), ("scen", ""), ("domain", "maps"),
                                      ("status", "found"), ("inputs", "")]}
    for column in ("map", "alg"):
        refuse(result[column] == "", column, "so this is no query's result; is it a total?")
    if "status" in rows:
        refuse(~rows["status"].isin(STATUSES), "status", "which no query's result has")
    result |= {column: numbers(column, False) for column in REQUIRED}
    result |= {column: numbers(column, True) if column in rows else np.nan for column in OPTIONAL}
    result |= {column: numbers(column, False) if column in rows else 0 for column in ENDPOINTS[4:]}
    titles = list(rows)
    for column in titles[titles.index(LAST_COLUMN) + 1:] if LAST_COLUMN in titles else []:
        if pd.to_numeric(rows[column], errors="coerce").notna().any():  # or it is a user's notes
            result[COUNTER + column] = numbers(column, True)

    rules = pd.DataFrame({name: rows[name] if name in rows else default
                          for name, default in _RULE.items()}, rows.index)
    rules["agents"] = rows.get("agents_requested", rules["agents"])
    for name, allowed, text in [("moves", [4, 8, 26], "4, 8 or 26"),
                                ("cut_corners", [0, 1], "0 or 1")]:
        rules[name] = pd.to_numeric(rules[name], errors="coerce")
        refuse(~rules[name].isin(allowed), name, f"not {text}")
    names = [rule_of(int(row.moves), row.costs, bool(row.cut_corners), str(row.agents), row.plan)
             for row in rules.drop_duplicates().itertuples()]
    result["rule"] = np.array(names, object)[rules.groupby(list(rules), sort=False).ngroup()]

    frame = pd.DataFrame(result, rows.index)
    repeated = frame.duplicated(["domain", "scen", "map", "inputs", "query", "alg", "density",
                                 "seed", "rule"])
    for index in frame.index[repeated]:
        raise ReportError(f"{place}{index}: repeats an earlier row; give each run its own file")
    return frame.assign(file=str(file), suite="", build="",
                        **dict.fromkeys([*SHAPE, "free_cells", "position"], np.nan))
