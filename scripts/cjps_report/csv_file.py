"""Reads a CSV file as cjps-bench wrote it, or as a spreadsheet saved it again."""

import csv
import io
import re
from pathlib import Path

import pandas as pd

from .errors import ReportError

LAST_COLUMN = "max_step_ns"  # any later column is a plug-in's counter
TEXT = ["map", "alg", "scen", "status", "costs", "plan", "domain", "inputs"]


def decode(file: Path) -> str:
    data = file.read_bytes()
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ReportError(f"{file}:{line}: is not UTF-8 text; save it as UTF-8") from error


def read_plain_csv(file: Path) -> pd.DataFrame | None:
    """Quickly reads a file that is as cjps-bench wrote it. Returns None if it may not be."""
    with file.open("rb") as stream:
        if not stream.peek().startswith(b"map,query,alg,") or not stream.seekable():
            return None
        stream.seek(-1, io.SEEK_END)
        if stream.read() != b"\n":
            return None
    try:
        rows = pd.read_csv(file, dtype=dict.fromkeys(TEXT, str), keep_default_na=False,
                           na_values=[""], skip_blank_lines=False, engine="c")
    except ValueError:
        return None
    is_plain = (isinstance(rows.index, pd.RangeIndex) and LAST_COLUMN in rows
                and rows[LAST_COLUMN].dtype == "int64")
    if not is_plain:
        return None
    rows.index += 2
    return rows.fillna(dict.fromkeys(TEXT, ""))


def read_csv(file: Path) -> pd.DataFrame:
    """Fields as text, indexed by their line. Headings are in lower case, except for counters."""
    text = decode(file)
    heading = re.search(r"^.*\bmap\b.*\balg\b.*$|^.*\balg\b.*\bmap\b.*$", text[:4096], re.I | re.M)
    separator = max(",;\t|", key=(heading[0] if heading else "").count)
    csv.field_size_limit(len(text) + 1)  # a path may be long
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    names: list[str] = []
    rows = {}
    try:
        for fields in reader:
            fields = [field.strip() for field in fields]
            if not any(fields) or (not names and fields[0].startswith("sep=")):
                continue
            if not names:
                names = [field.lower() for field in fields]
                if LAST_COLUMN in names:
                    first_counter = names.index(LAST_COLUMN) + 1
                    names[first_counter:] = fields[first_counter:]
                names = names[:max(n for n, name in enumerate(names) if name) + 1]
            elif len(fields) < len(names) or any(fields[len(names):]):
                raise ReportError(f"{file}:{reader.line_num}: the row has {len(fields)} fields, "
                                  f"and the heading {len(names)}")
            else:
                rows[reader.line_num] = fields[:len(names)]
    except csv.Error as error:
        raise ReportError(f"{file}:{reader.line_num}: not CSV: {error}") from error
    frame = pd.DataFrame(list(rows.values()), list(rows), names, dtype=object)
    return frame.loc[:, ~frame.columns.duplicated()]
