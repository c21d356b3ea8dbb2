#!/usr/bin/env bash
# Installs a build to a prefix, moves the prefix, and uses it as a user would: the program, the
# tools, the C library, the Python package, and both kinds of CMake consumer.
# Usage: install.sh BUILD_FOLDER
set -euo pipefail
build=$(readlink -f "$1")
root=$(readlink -f "$(dirname "$0")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset CJPS_BENCH
"$root/scripts/setup.sh" latex c-test

cmake --install "$build" --prefix "$work/first" >/dev/null
prefix="$work/the prefix"
mv "$work/first" "$prefix"
if grep -rIl -F "$root" "$prefix"; then
  echo "these installed files refer to the checkout" >&2
  exit 1
fi

mkdir "$work/user"
cd "$work/user"
PATH=$prefix/bin:$PATH
cp -r "$prefix"/share/cjps/{maps,scenarios} .
cjps-bench --version
cjps-bench --scen scenarios/examples/wall.map.scen --alg jps,cjps --checkopt --reps 1 --out one.csv
cjps-batch --out batch "$prefix/share/cjps/suites/quick/exp3.ini"
cjps-report one.csv batch --out report
grep -q '^| wall.map | 0 | cjps | jps | 100 |' report/README.md
cjps-draw --scen scenarios/examples/wall.map.scen --out search.png
test -s search.png
cjps-fetch-benchmarks --help >/dev/null

# The tutorial, as it is written.
blocks() { "$root/tests/blocks.sh" "$@"; }
blocks cpp tutorial.md >astar.cpp
blocks ini tutorial.md >mine.ini
blocks latex tutorial.md >paper.tex
bash -euc "$(blocks sh tutorial.md)" >tutorial.txt
test -s paper.pdf
grep -q '^ *& mine{\[}weight=1.2{\]} & 50 & ' first/report/tables/by-domain.tex
grep -qx 'Costs and counts that changed: 0.' tutorial.txt

# The Python package from its git URL, in a new environment, and the examples of three pages.
"$root/scripts/python.sh" -m venv --system-site-packages --without-pip venv
venv/bin/python -m pip install --quiet --no-build-isolation --no-index "git+file://$root"
# An empty floor stands in for Nav2's.
venv/bin/python -c 'import PIL.Image; PIL.Image.new("L", (604, 307), 254).save("depot.pgm")'
printf 'image: depot.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nfree_thresh: 0.25\n' >depot.yaml
blocks python robots.md | MPLBACKEND=agg venv/bin/python - | grep 'shortest: 30.2 m'
blocks python python.md | venv/bin/python - | grep 'length 606.985'
blocks python moving-obstacles.md | MPLBACKEND=agg venv/bin/python - | grep '^[0-9]* agents'
cjps-bench --map barrier.map --queries 10 --alg cjps,cjps-lm --verify >/dev/null

# The C interface. The shell cannot pass a space in the output of pkg-config, so this uses a link.
ln -s "$prefix" "$work/link"
export PKG_CONFIG_PATH=$work/link/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
read -ra flags < <(pkg-config --cflags --libs cjps)
blocks c c.md >example.c
for compiler in "cc -std=c99 -pedantic" "c++ -x c++ -fno-exceptions -fno-rtti"; do
  $compiler -Wall -Wextra -Werror example.c "${flags[@]}"
  ./a.out | diff - <(blocks text c.md)
done
read -ra static_flags < <(pkg-config --cflags --libs --static cjps)
cc -std=c99 -static example.c "${static_flags[@]}" -o static-example
./static-example | diff - <(blocks text c.md)
blocks csharp c.md >Example.cs
mcs -warnaserror Example.cs "$prefix/share/cjps/Cjps.cs"
mcs -warnaserror -out:BindingTest.exe "$root/tests/csharp/BindingTest.cs" "$prefix/share/cjps/Cjps.cs"
mono BindingTest.exe
LC_ALL=C mono Example.exe | grep -x 'length 97.196, ending at (60, 5)'
readelf -d a.out | grep -F '[libcjps.so.1]'
nm -D --defined-only --format=just-symbols "$prefix/lib/libcjps.so" | sort |
  diff - <(grep -oP 'cjps_\w+(?=\()' "$prefix/include/cjps/cjps.h" | sort -u)

# The binaries must run with the system's libstdc++, which may be older than the compiler's.
system_runtime=/usr/lib/$(uname -m)-linux-gnu/libstdc++.so.6
LD_PRELOAD=$system_runtime ./a.out | diff - <(blocks text c.md)
LD_PRELOAD=$system_runtime cjps-bench --scen scenarios/examples/wall.map.scen --reps 1 --verify \
  --plugin "entry=$build/libGPPCentry.so" --alg cjps,entry >/dev/null
LD_PRELOAD=$system_runtime cjps-batch --out system-batch "$prefix/share/cjps/suites/quick/exp3.ini"

# The library must need none of the program's dependencies.
without=()
for package in Boost CLI11 GTest nlohmann_json PNG spdlog yaml-cpp; do
  without+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
done
consume() {
  cmake -S "$root/tests/consumer" -B "$1" "${without[@]}" "${@:2}" -Wno-unused-cli >/dev/null
  cmake --build "$1" -j "$(nproc)" >/dev/null
  "$1/example" | grep '^length 869.664 with'
}
consume found "-DCMAKE_PREFIX_PATH=$prefix" "-DC_EXAMPLE=$PWD/example.c"
found/c-example | diff - <(blocks text c.md)
consume fetched "-DCJPS_URL=file://$root" "-DCJPS_TAG=$(git -C "$root" rev-parse HEAD)"
echo "install: ok"
