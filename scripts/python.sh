#!/usr/bin/env bash
# Runs a Python that has pandas, SciPy and matplotlib, with the report package on its path. The first
# python3 on PATH is often one that does not see the system's packages.
set -euo pipefail
scripts=$(dirname "$(readlink -f "$0")")

candidates=(/usr/bin/python3 python3)
[[ -z ${CJPS_PYTHON:-} ]] || candidates=("$CJPS_PYTHON")
probe='import importlib.metadata as m, re
m.version("pandas"), m.version("scipy")
exit([int(n) for n in re.findall("[0-9]+", m.version("matplotlib"))[:2]] < [3, 5])'
for python in "${candidates[@]}"; do
  if "$python" -c "$probe" 2>/dev/null; then
    export PYTHONPATH=$scripts${PYTHONPATH:+:$PYTHONPATH} PYTHONDONTWRITEBYTECODE=1
    PYTHONUTF8=1 PYTHONIOENCODING=utf-8:surrogateescape exec "$python" "$@" # whatever the locale
  fi
done
echo "Found no Python with pandas, SciPy and matplotlib 3.5 or later (tried: ${candidates[*]})." \
  "On Debian, install python3-pandas, python3-scipy and python3-matplotlib; or set CJPS_PYTHON." >&2
exit 2
