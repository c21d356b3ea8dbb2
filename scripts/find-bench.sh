#!/usr/bin/env bash
# Prints the path of cjps-bench: $CJPS_BENCH, or the one built or installed with these scripts.
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")

candidates=("$scripts/../build/cjps-bench" "$scripts/../../bin/cjps-bench"
  "$(command -v cjps-bench || true)")
[[ -z ${CJPS_BENCH:-} ]] || candidates=("$CJPS_BENCH")
for bench in "${candidates[@]}"; do
  [[ -f $bench && -x $bench ]] && exec readlink -f -- "$bench"
done
echo "Cannot find cjps-bench${CJPS_BENCH:+ at $CJPS_BENCH}: run make, or set CJPS_BENCH." >&2
exit 2
