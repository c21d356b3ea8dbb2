#!/usr/bin/env bash
# Builds the wheel for the interpreter of scripts/python.sh, and runs the package's tests on it.
# Usage: wheel.sh BUILD_DIRECTORY
set -euo pipefail
CJPS_BENCH=$(readlink -f "$1")/cjps-bench
cd "$(dirname "$0")/.."
work_directory=$(mktemp -d)
trap 'rm -rf "$work_directory"' EXIT

make python BUILD="$work_directory" >/dev/null
scripts/python.sh -m pip install --quiet --no-deps --no-index --target "$work_directory/site" \
  "$work_directory"/dist/cjps-*.whl
module=$(echo "$work_directory"/site/cjps/_core*.so)
readelf -p .comment "$module" | grep -F "$(c++ -dumpfullversion)"
if readelf -d "$module" | grep -F libstdc++; then
  echo "the wheel depends on a shared libstdc++" >&2
  exit 1
fi
export CJPS_BENCH PYTHONPATH=$work_directory/site
scripts/python.sh -m pytest -q -rs -p no:cacheprovider tests/python
