"""Reads a JSON result file, a few thousand rows at a time where its layout allows that."""

import array
import contextlib
import gc
import itertools
import json
import multiprocessing
import operator
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .csv_file import decode
from .errors import NoRowsError, ReportError

FORMAT_VERSION = 1
_START = b'{\n"format_version"'
_BYTES_AT_ONCE = 1 << 20
_LEAST_BYTES_IN_PARALLEL = 1 << 24  # a smaller file does not repay the start of other processes
_PROCESSES = min(4, os.cpu_count() or 1)  # with more, the process that gathers would be the limit


@dataclass
class JsonFile:
    header: dict[str, Any]  # everything but the rows
    rows: pd.DataFrame
    # Each has a line for each row, and a column for each repetition.
    times: NDArray[np.int64]
    updates: NDArray[np.int64] | None


_Batch = tuple[pd.DataFrame, NDArray[np.int64], NDArray[np.int64]]  # rows, times and updates


def read_json(file: Path) -> JsonFile:
    gc.disable()  # the rows hold no cycles, and looking for those would double the time
    try:
        with file.open("rb") as stream:
            if stream.peek().startswith(_START):
                # After an error, the whole text is read, which gives the line of the fault.
                with contextlib.suppress(json.JSONDecodeError, UnicodeDecodeError):
                    header = _header(stream)
                    if file.stat().st_size < _LEAST_BYTES_IN_PARALLEL:
                        return _gathered(file, header, map(_parsed, _texts(stream)))
                    with multiprocessing.Pool(_PROCESSES, gc.disable) as pool:
                        return _gathered(file, header, pool.imap(_parsed, _texts(stream)))
        document = json.loads(decode(file))
        return _gathered(file, document, map(_batch, filter(None, [document.pop("rows", [])])))
    except json.JSONDecodeError as error:
        raise ReportError(f"{file}:{error.lineno}: invalid JSON: {error.msg}") from error
    finally:
        gc.enable()


def _header(stream: BinaryIO) -> Any:
    lines = []
    for line in stream:
        lines.append(line)
        if line == b'"rows": [\n':
            break
    return json.loads(b"".join(lines) + b"]}")


def _texts(stream: BinaryIO) -> Iterator[bytes]:
    """cjps-bench writes a line for each row, and then a line for each closing bracket."""
    lines: list[bytes] = []
    while more := stream.readlines(_BYTES_AT_ONCE):
        rows, lines = (lines + more)[:-2], (lines + more)[-2:]
        if rows:
            yield b"[" + b"".join(rows).rstrip(b",\n") + b"]"
    json.loads(b'{"rows": [' + b"".join(lines))


def _parsed(text: bytes) -> _Batch:
    return _batch(json.loads(text))


def _batch(rows: list[dict[str, Any]]) -> _Batch:
    frame = _frame(rows)
    changes = "update_ns" in frame and frame["update_ns"].any()
    updates = (_matrix([row.get("updates_ns", [0]) for row in rows]) if changes
               else np.zeros((len(rows), 1), np.int64))
    return frame, _matrix([row["times_ns"] for row in rows]), updates


def _gathered(file: Path, header: Any, batches: Iterable[_Batch]) -> JsonFile:
    if header["format_version"] != FORMAT_VERSION:
        raise ReportError(f"{file}: format version {header['format_version']} is not known; this "
                          f"release reads version {FORMAT_VERSION}")
    parts = list(zip(*batches))
    if not parts:
        raise NoRowsError(f"{file}:1: there are no rows")
    frames, times, updates = parts
    reps = max(each.shape[1] for each in times)

    def joined(matrices: Iterable[NDArray[np.int64]]) -> NDArray[np.int64]:
        return np.vstack([each[:, np.arange(reps) % each.shape[1]] for each in matrices])

    return JsonFile(header, pd.concat(frames, ignore_index=True), joined(times),
                    joined(updates) if any(each.any() for each in updates) else None)


def _frame(rows: list[dict[str, Any]]) -> pd.DataFrame:
    """Converts a column at a time, which is several times as fast as pd.DataFrame(rows)."""
    columns = {}
    if len(set(map(len, rows))) > 1:  # a missing value is reported later, with its row
        rows = pd.DataFrame(rows).to_dict("records")
    for name in rows[0]:
        if name not in ("path", "times_ns", "updates_ns"):
            columns[name] = _column(list(map(operator.itemgetter(name), rows)))
    return pd.DataFrame(columns, copy=False)


def _column(values: list[Any]) -> NDArray[Any]:
    for typecode in "qd":  # whole numbers, and then any numbers
        with contextlib.suppress(TypeError, OverflowError):
            return np.asarray(array.array(typecode, values))
    column: NDArray[Any] = pd.Series(values).to_numpy()
    if column.dtype != object:
        return column
    codes, names = pd.factorize(column)  # equal names then share their memory
    return np.asarray(np.append(names, np.array([None]))[codes])


def _matrix(lists: list[list[int]]) -> NDArray[np.int64]:
    """A time limit leaves some rows with fewer repetitions, whose times are then repeated."""
    lengths = set(map(len, lists))
    if len(lengths) > 1:
        lists = [(each * max(lengths))[:max(lengths)] for each in lists]
    return np.fromiter(itertools.chain.from_iterable(lists), np.int64).reshape(len(lists), -1)
