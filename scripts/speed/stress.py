#!/usr/bin/env python3
"""Measures time per expansion, at several sizes, on inputs that crowd the open list; then
the time of three queries that are hard for JPS."""

import argparse
import json
import random
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

FREE, WALL = b".@"
Rows = list[bytearray]


def pillars(size: int) -> Rows:
    """A lattice, on which a great many nodes share each f. A wall makes the search visit them."""
    rows = [bytearray((b".@" if y % 2 else b"..") * (size // 2)) for y in range(size)]
    rows[size - 3][:] = b"." + b"@" * (size - 1)
    return rows


def maze(size: int) -> Rows:
    """A perfect maze with corridors one cell wide, dug depth first."""
    rows = [bytearray(b"@" * size) for _ in range(size)]
    choose = random.Random(1).choice
    rows[0][0] = FREE
    trail = [(0, 0)]
    while trail:
        x, y = trail[-1]
        fresh = [(u, v) for u, v in ((x + 2, y), (x - 2, y), (x, y + 2), (x, y - 2))
                 if 0 <= u < size and 0 <= v < size and rows[v][u] == WALL]
        if not fresh:
            trail.pop()
            continue
        u, v = choose(fresh)
        rows[v][u] = rows[(y + v) // 2][(x + u) // 2] = FREE
        trail.append((u, v))
    return rows


def unreachable(size: int) -> Rows:
    """20% obstacles, and a wall before the goal."""
    generator = random.Random(1)
    rows = [bytearray(generator.choices(b"....@", k=size)) for _ in range(size)]
    for y in [*range(8), size - 2]:
        rows[y][:] = b"." * size
    rows[size - 3][:] = b"@" * size
    return rows


def walled_in() -> tuple[Rows, str]:
    """10% obstacles, and the goal in a closed room of 20 x 20."""
    generator = random.Random(1)
    rows = [bytearray(generator.choices(b".........@", k=700)) for _ in range(700)]
    rows[0][:] = b"." * 700
    for y in range(600, 622):
        rows[y][600:622] = b"@" + (b"@" if y in (600, 621) else b".") * 20 + b"@"
    return rows, "0 0 610 610"


def round_a_block() -> tuple[Rows, str]:
    """Four steps, in the middle of an open map."""
    rows = [bytearray(b"." * 4096) for _ in range(4096)]
    rows[2000][2000] = WALL
    return rows, "1999 2000 2001 2000"


def orchard() -> tuple[Rows, str]:
    """Trees in line, with lanes between them that scans follow to the end; and no path."""
    rows = [bytearray((b"........" if y % 8 else b"....@...") * 512) for y in range(4096)]
    rows[4093][:] = b"@" * 4096
    return rows, "0 0 4094 4094"


def run(bench: str, rows: Rows, query: str, algorithms: str, folder: Path) -> list[dict[str, int]]:
    header = f"type octile\nheight {len(rows)}\nwidth {len(rows)}\nmap\n".encode()
    (folder / "x.map").write_bytes(header + b"\n".join(rows))
    (folder / "x.scen").write_text(f"0 x.map {query}\n")
    output = subprocess.run([bench, "--scen", folder / "x.scen", "--alg", algorithms, "--reps", "5",
                             "--verify", "--format", "json"], stdout=subprocess.PIPE, check=True)
    return list(json.loads(output.stdout)["rows"])


def measure(bench: str, make: Callable[[int], Rows], size: int, folder: Path) -> list[str]:
    rows = run(bench, make(size), f"0 0 {size - 2} {size - 2}", "jps,cjps", folder)
    return [make.__name__, str(size), str(rows[1]["expanded"]),
            *(f"{row['time_ns'] / row['expanded']:.0f}" for row in rows)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bench", default=str(Path(__file__).parents[2] / "build/cjps-bench"))
    parser.add_argument("--sizes", type=int, nargs="+", default=[512, 1024, 2048, 4096],
                        choices=[2**n for n in range(4, 15)], metavar="POWER_OF_2")
    args = parser.parse_args()
    print("| input | side | cjps expansions | jps ns/expansion | cjps ns/expansion |")
    print("| --- | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        for make in (pillars, maze, unreachable):
            for size in args.sizes:
                cells = measure(args.bench, make, size, Path(folder))
                print(f"| {' | '.join(cells)} |", flush=True)
        print("\n| query | astar us | cjps us | cjps-lm us |\n| --- | ---: | ---: | ---: |")
        for query in (walled_in, round_a_block, orchard):
            rows = run(args.bench, *query(), "astar,cjps,cjps-lm", Path(folder))
            times = " | ".join(f"{row['time_ns'] / 1e3:.1f}" for row in rows)
            print(f"| {query.__name__} | {times} |")


if __name__ == "__main__":
    main()
