#!/usr/bin/env bash
# Runs every linter. Usage: lint.sh BUILD_FOLDER [OPTION of tidy.py...]; the build has tests.
set -euo pipefail
build=$(readlink -f "$1")
cd "$(dirname "$0")/.."

find scripts src tests \( -name '*.[ch]pp' -o -name '*.h' \) -print0 | xargs -0 clang-format-22 --dry-run --Werror
shellcheck .ci/run
find scripts tests -name '*.sh' -print0 | xargs -0 shellcheck --external-sources
scripts/python.sh -m flake8 scripts src tests setup.py
scripts/python.sh -m mypy --cache-dir "$build/mypy" scripts src/python/cjps
MYPYPATH=src/python PYTHONPATH=$build/python scripts/python.sh -m mypy.stubtest cjps._core \
  --allowlist tests/python/stubtest.txt
scripts/web/tools.sh
npm run --silent lint
scripts/tidy.py "$build" scripts src tests "${@:2}"
echo "lint: clean"
