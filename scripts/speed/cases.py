#!/usr/bin/env python3
"""Writes 16 cases that play no part in tuning, from the benchmarks in maps/ and scenarios/.

Each is a map drawn by lot, with about 150 rows spread over its scenario. Every other one gets 0.1%
random obstacles.
"""

import argparse
import random
import subprocess
from pathlib import Path

MAPS_BY_DOMAIN = {"dao": 4, "bgmaps": 3, "starcraft": 3, "street": 3, "maze512": 1, "rooms": 1,
                  "random10": 1}
ROWS = 150


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the folder for the cases")
    parser.add_argument("--scenarios", type=Path, default=Path("scenarios"))
    parser.add_argument("--bench", default=str(Path(__file__).parents[2] / "build/cjps-bench"))
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    lot = random.Random(1)
    chosen = [file for domain, count in MAPS_BY_DOMAIN.items()
              for file in lot.sample(sorted((args.scenarios / domain).glob("*.scen")), count)]
    for number, file in enumerate(chosen):
        density = ("0", "0.1")[number % 2]
        prefix = args.out / f"{file.name.removesuffix('.map.scen')}-{density}p"
        subprocess.run([args.bench, "perturb", "--scen", file, "--density", f"{density}%", "--out",
                        prefix], check=True)
        scenario = Path(f"{prefix}.map.scen")
        version, *rows = scenario.read_text().splitlines(keepends=True)
        scenario.write_text("".join([version, *rows[::max(len(rows) // ROWS, 1)]]))


if __name__ == "__main__":
    main()
