"""How the tools fail: one line on stderr, and exit status 2."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn


class ReportError(Exception):
    """Bad input. The message names the file and the cause."""


class NoRowsError(ReportError):
    """A result file has no rows, as when its only algorithm passed its time limit."""


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def require_writable(file: Path) -> None:
    """Refuses before the work is done, not after."""
    place = file if file.exists() else file.parent
    if file.is_dir() or not os.access(place, os.W_OK):
        raise ReportError(f"{file}: cannot write")


def run_tool(name: str, main: Callable[[], None]) -> NoReturn:
    try:
        main()
        sys.stdout.flush()
    except BrokenPipeError:
        os._exit(2)  # the reader has all that it wants; a normal exit would flush again
    except (ReportError, OSError) as error:
        print(f"{name}: error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    sys.exit(0)
