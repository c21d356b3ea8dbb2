#!/usr/bin/env bash
# Installs what is missing of the Debian packages for each purpose named. It never stops a
# build: what it could not install may be there in another way, as from conda or modules.
# Usage: setup.sh build|test|python|report|batch|fetch|fuzz|libc++|lint|deb|aarch64|windows|
#   standard|web|web-test|latex|c-test...
# It does not install GCC 16, CMake 4.4 or Node.js 26, which are newer than Debian's.
set -euo pipefail

packages_for() {
  case $1 in
    build) echo make libcli11-dev libboost-dev libboost-program-options-dev \
      nlohmann-json3-dev libspdlog-dev nettle-dev libpng-dev libyaml-cpp-dev ;;
    report) echo python3 python3-pandas python3-matplotlib python3-scipy ;;
    batch) echo parallel procps ;;
    fetch) echo git ca-certificates xz-utils ;;
    python) echo make python3-dev python3-pip python3-venv python3-setuptools python3-wheel \
      python3-pybind11 pybind11-dev python3-numpy "$(packages_for report)" ;;
    test) echo libgtest-dev python3-pytest python3-skimage python3-pil python3-yaml "$(packages_for python)" \
      "$(packages_for batch) $(packages_for fetch)" ;;
    fuzz) echo clang-22 libclang-rt-22-dev ;;
    libc++) echo clang-22 libclang-rt-22-dev libc++-22-dev libc++abi-22-dev googletest ;;
    lint) echo clang-format-22 clang-tidy-22 shellcheck flake8 mypy python3-typeshed ;;
    standard) echo make googletest ;;
    aarch64) echo qemu-user "$(packages_for standard)" ;;
    windows) echo wine wine64 "$(packages_for standard)" ;;
    web) echo make ;;
    web-test) echo chromium fonts-dejavu-core "$(packages_for web)" ;;
    latex) echo texlive-latex-base texlive-latex-recommended ;;
    c-test) echo pkgconf mono-mcs ;;
    deb) echo dpkg-dev file ;;
    *) echo "setup.sh: unknown purpose '$1'" >&2 && return 2 ;;
  esac
}

packages=()
for purpose in "$@"; do
  names=$(packages_for "$purpose")
  read -ra more <<<"$names"
  packages+=("${more[@]}")
done

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
  echo "This is not Debian, so nothing is installed for you. You need the equivalents of:" \
    "${packages[*]}" >&2
  exit 0
fi

is_installed() {
  local status
  status=$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null || true)
  grep -qx installed <<<"$status" && return
  case $1 in
    python3-pandas | python3-matplotlib | python3-scipy) "$(dirname "$0")/python.sh" -c '' 2>/dev/null ;;
    python3-pytest) "$(dirname "$0")/python.sh" -c 'import pytest' 2>/dev/null ;;
    parallel) [[ $(parallel --version 2>/dev/null </dev/null) == *"GNU parallel"* ]] ;;
    make | git) command -v "$1" >/dev/null ;;
    *) false ;;
  esac
}

missing=()
for package in "${packages[@]}"; do is_installed "$package" || missing+=("$package"); done
((${#missing[@]} > 0)) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
echo "Installing with ${as_root[*]:+sudo }apt-get: ${missing[*]}" >&2
# One stale source fails the update, though the others serve.
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive sh -c \
  'apt-get update -qq; apt-get install -y -qq --no-install-recommends "$@"' - "${missing[@]}" >/dev/null ||
  echo "Could not install them; going on without. As root, run: apt-get install ${missing[*]}" >&2
