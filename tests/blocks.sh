#!/usr/bin/env bash
# Prints the code blocks of one language in a page of the manual, or only the nth of them.
# Usage: blocks.sh LANGUAGE PAGE [N]
set -euo pipefail
awk -v mark="\`\`\`$1" -v wanted="${3-}" \
  '/^```/ { inside = $0 == mark && (++n == wanted || wanted == ""); next } inside' \
  "$(dirname "$0")/../docs/$2"
