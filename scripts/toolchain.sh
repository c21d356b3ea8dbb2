#!/usr/bin/env bash
# Runs a command with a toolchain from conda-forge on its PATH, and first installs a missing one.
# Toolchains are kept in CJPS_TOOLCHAINS, which is ~/.cache/cjps by default.
# Usage: toolchain.sh emscripten|aarch64|windows|python-3.14 COMMAND [ARGUMENT...]
set -euo pipefail
cache_directory=${CJPS_TOOLCHAINS:-${XDG_CACHE_HOME:-$HOME/.cache}/cjps}

# Sets `prefix` to an environment with the packages. Usage: install_environment NAME PACKAGE...
install_environment() {
  prefix=$cache_directory/$1
  [[ $(cat "$prefix/packages.txt" 2>/dev/null) == "${*:2}" ]] && return
  if ! command -v micromamba >/dev/null; then
    echo "toolchain.sh: this target needs ${*:2} from conda-forge. Install micromamba" \
      "(https://mamba.readthedocs.io), put it on the PATH, and run the target again." >&2
    exit 2
  fi
  echo "Installing with micromamba in $prefix: ${*:2}" >&2
  micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "${@:2}" >&2
  echo "${*:2}" >"$prefix/packages.txt"
}

case $1 in
  emscripten)
    # The Emscripten package depends on Binaryen 117, which lacks options that it passes from -O2 on.
    install_environment binaryen binaryen=121
    export EM_BINARYEN_ROOT=$prefix
    install_environment emscripten emscripten=4.0.9
    export EM_LLVM_ROOT=$prefix/bin EMSDK_PYTHON=$prefix/bin/python
    ;;
  aarch64) install_environment aarch64 gxx_impl_linux-aarch64=15.2 ;;
  windows) install_environment windows gxx_impl_win-64=15.2 ;;
  python-3.14)
    install_environment python-3.14 python=3.14 matplotlib-base numpy pandas pillow pip pybind11 pytest \
      pyyaml scikit-image scipy setuptools
    export CJPS_PYTHON=$prefix/bin/python
    ;;
  *) echo "toolchain.sh: unknown toolchain '$1'" >&2 && exit 2 ;;
esac
# Last on the PATH, so that an environment's own Node.js or Python does not replace the user's.
PATH=$PATH:$prefix/bin exec "${@:2}"
