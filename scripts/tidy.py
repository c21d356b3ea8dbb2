#!/usr/bin/env python3
"""Runs clang-tidy on the sources under some folders, with the flags of a build.

Most of its time goes to the headers of dependencies, so each component's sources are checked as
one file.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CONFIG = ROOT / ".clang-tidy"


def tidy(file: Path, flags: list[str]) -> str:
    """The findings, if any."""
    command = ["clang-tidy-22", "--quiet", f"--config-file={CONFIG}", str(file), "--", *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stdout + done.stderr if done.returncode else ""


def tidy_folder(files: list[Path], flags: list[str]) -> str:
    flags = [*flags, f"-I{files[0].parent}", f"-I{ROOT}/src/gppc", f"-I{ROOT}/tests/entries"]
    lines = [(f"{file}:{number}", line) for file in files
             for number, line in enumerate(file.read_text().splitlines(), 1)]
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as whole:
        whole.write("".join(line + "\n" for _, line in lines))
        whole.flush()
        return re.sub(re.escape(whole.name) + r":(\d+)", lambda found: lines[int(found[1]) - 1][0],
                      tidy(Path(whole.name), flags))


def group_of(file: Path) -> Path:
    if file.parent.name in ("entries", "fuzz", "gppc", "speed"):  # each file is a program
        return file
    return Path(*file.relative_to(ROOT).parts[:2])


def flags_of(build: Path) -> list[str]:
    """Every definition, warning and folder of headers that the build uses."""
    flags = {"-std=c++23": None}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags |= dict.fromkeys(word for word in words
                               if re.match("-[DI]|-W(?!no-subobject)|-isystem", word))
    return list(flags)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--nodes", default="225000",
                        help="how far the static analyser follows each function")
    args = parser.parse_args()
    groups: dict[Path, list[Path]] = {}
    for file in sorted(file.resolve() for root in args.folders for file in root.rglob("*.cpp")):
        groups.setdefault(group_of(file), []).append(file)
    flags = [*flags_of(args.build), "-Xclang", "-analyzer-config", "-Xclang",
             f"max-nodes={args.nodes},report-in-main-source-file=true"]
    largest_first = sorted(groups.values(), key=lambda files: -sum(f.stat().st_size for f in files))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        findings = "".join(pool.map(lambda files: tidy_folder(files, flags), largest_first))
    print(findings, end="")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
