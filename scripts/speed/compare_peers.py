#!/usr/bin/env python3
"""Races cjps-bench against other programs on a folder of cases (NAME.map, NAME.map.scen).

Every program gets one pass per process, and its time is the sum of the times it reports for its
queries. The programs take turns, in a new order each round, and the median round counts.
"""

import argparse
import csv
import math
import random
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Racer:
    label: str
    command: tuple[str, ...]
    delimiter: str
    time_column: str
    cost_column: str
    is_rival: bool = False  # an online peer: the best of these is the one to beat


@dataclass(frozen=True)
class Pass:
    milliseconds: float
    costs: list[float]  # 0 where there is no path


class RaceError(Exception):
    """A program could not be run, or its output could not be read."""


def run(racer: Racer, scenario: Path) -> Pass:
    command = [*racer.command, "--map", str(scenario.with_suffix("")), "--scen", str(scenario)]
    try:
        output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        rows = list(csv.DictReader(output.splitlines(), delimiter=racer.delimiter))
        costs = [float(row[racer.cost_column] or 0) for row in rows]
        nanoseconds = sum(float(row[racer.time_column]) for row in rows)
    except subprocess.CalledProcessError as error:
        raise RaceError(f"{racer.label} failed on {scenario}: {error.stderr.strip()}") from error
    except (OSError, KeyError, TypeError, ValueError) as error:
        raise RaceError(f"{racer.label} on {scenario}: {error!r}") from error
    if nanoseconds <= 0:
        raise RaceError(f"{racer.label} timed nothing on {scenario}")
    # Peers write "no path" as a negative or a huge number.
    return Pass(nanoseconds / 1e6, [cost if 0 < cost < 1e9 else 0 for cost in costs])


def disagreement(ours: Pass, theirs: Pass) -> str | None:
    if len(ours.costs) != len(theirs.costs):
        return f"{len(theirs.costs)} rows, not {len(ours.costs)}"
    for query, (our, their) in enumerate(zip(ours.costs, theirs.costs)):
        if not math.isclose(our, their, rel_tol=1e-5):  # peers print six digits
            return f"query {query} costs {their}, not {our}"
    return None


def race(racers: list[Racer], scenario: Path, rounds: int) -> tuple[list[float], list[str]]:
    """Each racer's median time, and how any disagreed with the first."""
    passes: dict[Racer, list[Pass]] = {racer: [] for racer in racers}
    order = random.Random(0)
    for _ in range(rounds):
        for racer in order.sample(racers, len(racers)):
            passes[racer].append(run(racer, scenario))
    reference = passes[racers[0]][0]
    faults = {f"{scenario}: {racer.label}: {fault}" for racer in racers for one in passes[racer]
              if (fault := disagreement(reference, one))}
    times = [statistics.median(one.milliseconds for one in passes[racer]) for racer in racers]
    return times, sorted(faults)


def racers_of(args: argparse.Namespace) -> list[Racer]:
    ours = [args.bench, "--reps", "1", "--no-warmup", "--format", "csv"]
    ours += ["--scanner", args.scanner] if args.scanner else []
    ours += ["--moves", "4"] if args.moves == "4" else []
    racers = [Racer(alg, (*ours, "--alg", alg), ",", "time_ns", "cost")
              for alg in args.alg.split(",")]
    if args.authors:
        racers += [Racer(f"authors {alg}", (args.authors, "--alg", alg), "\t", "time", "cost", True)
                   for alg in args.authors_alg.split(",")]
    if args.warthog:
        racers += [Racer(f"warthog {alg}", (args.warthog, "--alg", alg), "\t", "nanos", "pcost",
                         is_rival=not alg.endswith("+"))
                   for alg in args.warthog_alg.split(",")]
    return racers


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="the folder of cases")
    parser.add_argument("--authors", metavar="PROGRAM", help="warthog, of eggeek/constrained-jps")
    parser.add_argument("--warthog", metavar="PROGRAM", help="of ShortestPathLab/warthog-jps")
    parser.add_argument("--bench", default=str(Path(__file__).parents[2] / "build/cjps-bench"))
    parser.add_argument("--alg", default="cjps,jps", help="ours; ratios are for the first")
    parser.add_argument("--authors-alg", default="jps2,jps2-prune2")
    parser.add_argument("--warthog-alg", default="jps2",
                        help="those ending in + preprocess: they are shown, but never 'best'")
    parser.add_argument("--scanner", help="passed to cjps-bench")
    parser.add_argument("--moves", choices=["4", "8"], default="8", help="likewise")
    parser.add_argument("--rounds", type=int, default=5)
    args = parser.parse_args()
    if not any(racer.is_rival for racer in racers_of(args)):
        parser.error("name an online peer with --authors or --warthog")
    if args.rounds < 1:
        parser.error("--rounds must be at least 1")
    if not any(args.cases.glob("*.map.scen")):
        parser.error(f"{args.cases} holds no *.map.scen")
    return args


def print_row(name: str, cells: list[str]) -> None:
    print(f"| {name:<18} | " + " | ".join(f"{cell:>9}" for cell in cells) + " |", flush=True)


def main() -> int:
    args = parse_arguments()
    racers = racers_of(args)
    print_row("ms per pass", [*(racer.label for racer in racers), f"best peer / {racers[0].label}"])
    print_row("---", ["---:"] * (len(racers) + 1))
    table: list[list[float]] = []
    faults: list[str] = []
    for scenario in sorted(args.cases.glob("*.map.scen")):
        try:
            times, found = race(racers, scenario, args.rounds)
        except RaceError as error:
            print(f"compare_peers: {error}", file=sys.stderr)
            return 2
        faults += found
        best = min(time for racer, time in zip(racers, times) if racer.is_rival)
        table.append([*times, best / times[0]])
        print_row(scenario.name.removesuffix(".map.scen"), [f"{x:.2f}" for x in table[-1]])
    print_row("geometric mean", [f"{statistics.geometric_mean(xs):.2f}" for xs in zip(*table)])
    for fault in faults:
        print(f"compare_peers: costs differ: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
