#!/usr/bin/env bash
# Adds the class and the table entry of docs/architecture.md to a copy of the table, and checks that
# the program, Python and JavaScript all offer it. Run it after `make tests web`.
# Usage: scripts/toolchain.sh emscripten add-algorithm.sh BUILD_FOLDER
set -euo pipefail
build=$(readlink -f "$1")
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

tests/blocks.sh cpp architecture.md 1 >"$work/class"
tests/blocks.sh cpp architecture.md 2 >"$work/entry"
# The searchers are compiled with the table, as the compiler may have copied the old one into them.
sed -e "/^namespace {/r $work/class" -e "/Algorithm{\"cjps-lm\"/r $work/entry" \
  src/cjps/search/{algorithms,*searcher}.cpp >"$work/table.cpp"

# Repeats a target's link with the new table first. Usage: relink FOLDER TARGET ARGUMENT...
relink() {
  local compiler rest
  read -r compiler rest <"$1/CMakeFiles/$2.dir/link.txt"
  (cd "$1" && eval "$compiler \"\$3\" $rest \"\${@:4}\"")
}

c++ -std=c++23 -fPIC -DCJPS_ASSERTIONS -Isrc -c "$work/table.cpp" -o "$work/native.o"
relink "$build/checked/src/cli" cjps-bench "$work/native.o" -Wl,-z,muldefs -o "$work/cjps-bench"
"$work/cjps-bench" --help | grep -q 'cjps-lm, mine,'
"$work/cjps-bench" --scen scenarios/examples/wall.map.scen --alg mine --last 3 --reps 1 --verify |
  grep -c ',mine,.*,found,' | grep -qx 3

cp -r "$build/checked/python/cjps" "$work"
relink "$build/checked/src/python" _core "$work/native.o" -Wl,-z,muldefs -o "$(echo "$work"/cjps/_core*.so)"
PYTHONPATH=$work scripts/python.sh -c 'import cjps
assert "mine" in cjps.ALGORITHMS
assert cjps.Searcher(cjps.Grid([[1, 1, 1], [1, 0, 1]]), "mine").find((1, 0), (1, 2)).length == 4'

em++ -std=c++23 -fwasm-exceptions -msimd128 -O1 -w -Isrc -c "$work/table.cpp" -o "$work/web.o"
relink "$build/wasm/src/js" cjps-package "$work/web.o" -O1 -o "$work/package.wasm"
scripts/web/bundle.sh src/js/index.ts "cjps-package.wasm=$work/package.wasm" --format=esm >"$work/index.mjs"
node --input-type=module -e "import assert from 'node:assert';
  import { ALGORITHMS, Grid, Searcher } from '$work/index.mjs';
  assert(ALGORITHMS.includes('mine'));
  assert.equal(new Searcher(new Grid(4, 1), 'mine').find([0, 0], [3, 0]).length, 3);"
echo "add-algorithm: ok"
