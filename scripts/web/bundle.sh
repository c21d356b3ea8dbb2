#!/usr/bin/env bash
# Writes a TypeScript file with all that it imports as one script, to standard output.
# Usage: bundle.sh FILE [NAME.wasm=MODULE] [OPTION of esbuild...]
set -euo pipefail
cd "$(dirname "$0")/../.."

options=("$@")
if [[ ${2-} == *.wasm=* ]]; then
  # Hexadecimal keeps the bytes aligned, so it compresses a sixth better than base64.
  od -An -v -tx1 "${2#*=}" | tr -d ' \n' >"${2#*=}.txt"
  options[1]=--alias:$2.txt
fi
npx esbuild --bundle --target=es2024 --log-level=warning "${options[@]}"
