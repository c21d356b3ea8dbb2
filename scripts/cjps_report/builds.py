"""Keeps apart the results of different builds of one algorithm."""

import hashlib
from pathlib import Path
from typing import Any

import pandas as pd

_DIGITS = 7


def build_of(manifest: dict[str, Any], alg: str) -> str:
    """Identifies the code that ran: a build's digest and, for a built-in algorithm, its scanner."""
    options = manifest["options"]
    if plugin := options.get("plugins", {}).get(alg):
        hashes = {each["file"]: each["sha256"] for each in manifest["inputs"]}
        return f"build {str(hashes.get(plugin))[:_DIGITS]}"
    keys = ["version", "commit", "compiler", "flags"]
    if manifest["commit"].strip("0123456789abcdef"):  # a modified commit is not the whole source
        keys.append("sha256")
    digest = hashlib.sha256(str([manifest.get(key) for key in keys]).encode()).hexdigest()
    return f"build {digest[:_DIGITS]}, {options['scanner']}"


def mixed_algorithms(rows: pd.DataFrame) -> list[str]:
    builds = rows[["alg", "build"]].drop_duplicates()
    return list(builds.loc[builds.duplicated("alg"), "alg"].unique())


def kept_apart(rows: pd.DataFrame) -> pd.DataFrame:
    """Renames each algorithm that has several builds. `name` keeps its name in its file.

    A CSV file records no build. Where two of them repeat a query, each counts as its own.
    """
    rows = rows.assign(name=rows["alg"])
    unknown = rows["build"] == ""
    if rows.loc[unknown, "file"].nunique() > 1:
        repeats = rows[unknown].duplicated(["identity", "alg"])
        apart = unknown & rows["alg"].isin(rows.loc[repeats.index[repeats], "alg"])
        rows["build"] = rows["build"].mask(apart, "\0" + rows.loc[apart, "file"])
    for alg in mixed_algorithms(rows):
        chosen = rows["name"] == alg
        labels = _labels(list(rows.loc[chosen, "build"].unique()))
        rows.loc[chosen, "alg"] = rows.loc[chosen, "build"].map(
            {build: f"{alg} ({label})" for build, label in labels.items()})
    return rows


def _labels(builds: list[str]) -> dict[str, str]:
    """The shortest descriptions that differ."""
    def short(build: str) -> str:
        return Path(build[1:]).name if build.startswith("\0") else build.split(", ")[-1] or "CSV"

    are_distinct = len(set(map(short, builds))) == len(builds)
    return {build: short(build) if are_distinct else build.lstrip("\0") or "CSV"
            for build in builds}
