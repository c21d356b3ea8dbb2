#!/usr/bin/env bash
# Draws algorithms side by side on one query. See --help.
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")
CJPS_BENCH=$("$scripts/find-bench.sh")
export CJPS_BENCH
exec "$scripts/python.sh" -m cjps_report.draw "$@"
