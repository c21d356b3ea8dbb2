"""The identity of a query: rows are the same query only if their inputs have the same contents."""

import hashlib
import re
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from .columns import ENDPOINTS, mapped
from .errors import ReportError

_MAP_KEY = ["domain", "rule", "density", "map"]
_QUERY_KEY = [*_MAP_KEY, "inputs", "seed", "query", *ENDPOINTS]
_HASH_DIGITS = 12
_DEFAULT_FREE_CHARS = ".GSE"


def number_groups(rows: pd.DataFrame, columns: list[str]) -> pd.Series:
    """Numbers the distinct combinations of `columns`, in order of their first row."""
    return rows.groupby(columns, sort=False).ngroup()


def identify(rows: pd.DataFrame) -> pd.DataFrame:
    """Adds the column `identity`, a number for each distinct query.

    Different inputs of one name get different names in `map` or `rule`, and `map_name` keeps the
    original. Rows of one `run` and algorithm are never the same query.
    """
    map_number = number_groups(rows, [*_MAP_KEY, "inputs"]).to_numpy()
    maps = rows[[*_MAP_KEY, "inputs"]].iloc[np.unique(map_number, return_index=True)[1]].copy()
    # A row without hashes is taken to have the inputs that others have under its names.
    known = maps["inputs"].mask(maps["inputs"] == "").groupby([maps[key] for key in _MAP_KEY])
    maps["inputs"] = maps["inputs"].mask(known.transform("nunique") == 1, known.transform("first"))
    maps["rule"] += _make_suffixes(maps, ["domain", "rule"], "costs|plan", " {}")
    maps["map"] += _make_suffixes(maps, ["domain", "map"], "map|data|chars", " ({})")
    rows = rows.assign(map_name=rows["map"], **{
        key: maps[key].to_numpy()[map_number] for key in ("map", "rule", "inputs")})
    _label_agent_counts(rows)

    codes = rows[["run", "alg"]].assign(query=number_groups(rows, _QUERY_KEY))
    codes["repeat"] = codes.groupby(["run", "alg", "query"]).cumcount()  # in two scenarios
    rows["identity"] = number_groups(codes, ["query", "repeat"])
    return rows


def _make_suffixes(maps: pd.DataFrame, name: list[str], roles: str, form: str) -> pd.Series:
    """A short hash where the files with these `roles` differ under one `name`, and otherwise ""."""
    def make_suffix(inputs: str) -> str:
        hashes = re.findall(rf"\b(?:{roles}):(\w+)", inputs)
        digest = hashes[0] if len(hashes) == 1 else _hash_text("+".join(hashes))
        return form.format(digest[:7] if hashes else "no hash")

    suffixes = mapped(maps["inputs"], make_suffix)
    known = suffixes.mask(maps["inputs"] == "").groupby([maps[key] for key in name])
    return suffixes.where(known.transform("nunique") > 1, "")


def _label_agent_counts(rows: pd.DataFrame) -> None:
    """Runs are grouped by the agents requested, and the rule states how many were placed."""
    for _, group in rows[rows["agents_requested"] > 0].groupby(["domain", "rule", "density"]):
        low, high = int(group["agents"].min()), int(group["agents"].max())
        if low < group["agents_requested"].iloc[0]:
            placed = str(low) if low == high else f"{low} to {high}"
            rows.loc[group.index, "rule"] = re.sub(r"(?=\b\d+ agents?$)", f"{placed} of ",
                                                   group["rule"].iloc[0])


def require_same_inputs(old: pd.DataFrame, new: pd.DataFrame) -> None:
    """Raises ReportError if both have a map of one name, and none of its inputs agree."""
    old_inputs, new_inputs = (
        rows.loc[rows["inputs"] != "", [*_MAP_KEY, "inputs"]].drop_duplicates()
        .groupby(_MAP_KEY)["inputs"].agg(set).to_dict() for rows in (old, new))
    for key in old_inputs:
        if key in new_inputs and old_inputs[key].isdisjoint(new_inputs[key]):
            raise ReportError(f"the results for {key[-1]} in the domain {key[0]} have different "
                              f"inputs: {min(old_inputs[key])} and {min(new_inputs[key])}")


def migrate_inputs(manifest: dict[str, Any], map_name: str, is_dynamic: bool) -> str:
    """The column `inputs` of a map, from the manifest of a file without that column.

    Returns "" if the manifest does not show which files belong to the map.
    """
    options = manifest["options"]
    hashes = {each["file"]: each["sha256"] for each in manifest["inputs"]}
    scenarios = options.get("scens") or [options["scen"]] * bool(options["scen"])
    rule_files = [(role, options[role]) for role in ("costs", "plan")
                  if options.get(role) in hashes]
    excluded = {*options.get("plugins", {}).values(), *(file for _, file in rule_files)}
    files = [file for file in hashes if file not in excluded
             and (is_dynamic or file not in scenarios)]
    own = [file for file in files if PurePath(file).name == map_name]
    if len(own) != 1:
        return ""
    roles = [("map", own[0])]
    if is_dynamic or map_name.lower().endswith((".yaml", ".yml")):
        if len(files) != 2:
            return ""
        roles += [("data", file) for file in files if file != own[0]]
    roles += rule_files
    if scenarios and (options["density"] or options.get("agents")):
        if len(scenarios) > 1:
            return ""
        roles.append(("scen", scenarios[0]))
    if not all(hashes.get(file) for _, file in roles):
        return ""
    parts = [f"{role}:{hashes[file][:_HASH_DIGITS]}" for role, file in roles]
    if options.get("queries") and options["density"]:
        parts.append(f"queries:{options['queries']}")
    characters = options.get("free_chars", _DEFAULT_FREE_CHARS), options.get("blocked_chars", "")
    if characters != (_DEFAULT_FREE_CHARS, ""):
        parts.append("chars:" + _hash_text("\n".join(characters)))
    return "+".join(parts)


def _hash_text(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:_HASH_DIGITS]
