#!/usr/bin/env python3
"""Measures cjps-lm against cjps, with all time counted, on maps that change.

The last two workloads are built to hurt it. In `sieve`, a hole is dug before every query. In
`mirror`, the map is replaced by its mirror image every 500 queries.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
from pathlib import Path

CHURN = {"one moves": ["--rate", "1"], "ten move": ["--rate", "10"],
         "blocks": ["--change", "blocks", "--rate", "0.05"],
         "holes": ["--change", "holes", "--rate", "0.01"],
         "sieve": ["--change", "holes", "--rate", "1"],
         "mirror": ["--change", "holes", "--rate", "0"]}
MIRROR_EVERY = 500


def add_mirror_images(prefix: Path) -> None:
    """Rewrites a scenario that has one patch. A mirrored query keeps its cost."""
    patch = prefix.with_suffix(".patch").read_text().splitlines()
    size, rows = patch[3:6], patch[6:]
    prefix.with_suffix(".patch").write_text("\n".join(
        ["type patch", "patches 2", "patch 0", *size, *rows, "patch 1", *size,
         *(row[::-1] for row in rows)]))
    lines = prefix.with_suffix(".scen").read_text().splitlines()
    commands = lines[:6]
    for number, line in enumerate(lines[7:]):
        mirrored = number // MIRROR_EVERY % 2
        if number % MIRROR_EVERY == 0:
            commands.append(f"P 0 {mirrored} 0 0")
        fields = line.split()
        for x in (2, 4) if mirrored else ():
            fields[x] = str(len(rows[0]) - 1 - int(fields[x]))
        commands.append(" ".join(fields))
    prefix.with_suffix(".scen").write_text("\n".join(commands))


def speedup(args: argparse.Namespace, scenario: Path, workload: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        prefix = Path(folder, "x")
        subprocess.run([args.bench, "churn", "--scen", scenario, "--queries", args.queries,
                        *CHURN[workload], "--out", prefix], check=True)
        if workload == "mirror":
            add_mirror_images(prefix)
        output = subprocess.run(
            [args.bench, "--scen", f"{prefix}.scen", "--alg", "cjps,cjps-lm", "--reps", args.reps,
             "--no-warmup", "--checkopt", "--format", "json"], stdout=subprocess.PIPE, check=True)
    return float(json.loads(output.stdout)["summary"]["algorithms"][1]["overall_speedup"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", type=Path, nargs="+")
    parser.add_argument("--bench", default=str(Path(__file__).parents[2] / "build/cjps-bench"))
    parser.add_argument("--workloads", nargs="+", choices=CHURN, default=list(CHURN))
    parser.add_argument("--queries", default="20000")
    parser.add_argument("--reps", default="3")
    args = parser.parse_args()

    def print_row(name: str, values: list[float]) -> None:
        print(f"| {name} | {' | '.join(f'{value:.2f}' for value in values)} |", flush=True)

    print(f"| cjps / cjps-lm | {' | '.join(args.workloads)} |")
    print("| --- |" + " ---: |" * len(args.workloads))
    table = []
    for scenario in args.scenarios:
        table.append([speedup(args, scenario, workload) for workload in args.workloads])
        print_row(scenario.name.split(".map")[0], table[-1])
    print_row("geometric mean", [statistics.geometric_mean(column) for column in zip(*table)])


if __name__ == "__main__":
    main()
