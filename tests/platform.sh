#!/usr/bin/env bash
# Builds the library for another platform, and runs its tests there, with fewer random queries.
# Usage: platform.sh BUILD_FOLDER aarch64|windows|standard
# `standard` is this machine, with every fallback in place of what is not standard C++.
set -euo pipefail
build=$(realpath -m "$1/$2")
cd "$(dirname "$0")/.."

toolchain=(scripts/toolchain.sh "$2") emulator=() suffix=
case $2 in
  aarch64)
    options=(--toolchain "$PWD/cmake/aarch64.cmake")
    emulator=(qemu-aarch64 -L "$("${toolchain[@]}" aarch64-conda-linux-gnu-gcc -print-sysroot)")
    ;;
  windows)
    options=(--toolchain "$PWD/cmake/windows.cmake")
    emulator=(wine) suffix=.exe
    export WINEPREFIX=$build/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
    ;;
  standard)
    options=("-DCMAKE_CXX_FLAGS=-DCJPS_STANDARD_ONLY -pedantic-errors" -DCMAKE_CXX_FLAGS_RELEASE=-O1)
    toolchain=()
    ;;
  *) echo "platform.sh: unknown platform '$2'" >&2 && exit 2 ;;
esac

scripts/setup.sh "$2"
"${toolchain[@]}" cmake -S . -B "$build" --log-level=WARNING "${options[@]}" -DCJPS_PROGRAM=OFF \
  -DCJPS_TESTS=ON -DCJPS_WERROR=ON -DCJPS_GTEST_SOURCE=/usr/src/googletest -DCMAKE_TARGET_MESSAGES=OFF >/dev/null
cmake --build "$build" -j "$(nproc)"

# Not through CTest, which would start the emulator for each test.
export CJPS_QUERIES=${CJPS_QUERIES:-4000}
for program in cjps-library-tests cjps-allocation-tests; do
  "${emulator[@]}" "$build/$program$suffix" --gtest_brief=1
done
"${emulator[@]}" "$build/cjps-example$suffix" | grep '^length 869.664 with'

if [[ $2 == windows ]]; then
  cmake --build "$build" --target cjps_c
  tests/blocks.sh c c.md >"$build/example.c"
  scripts/toolchain.sh windows x86_64-w64-mingw32-gcc -Isrc "$build/example.c" "$build/cjps.dll" \
    -o "$build/c-example.exe"
  wine "$build/c-example.exe" | diff --strip-trailing-cr - <(tests/blocks.sh text c.md)
fi
