#!/usr/bin/env bash
# Installs the tools of package-lock.json in node_modules, unless they are there.
set -euo pipefail
cd "$(dirname "$0")/../.."
[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --ignore-scripts
