#!/usr/bin/env bash
# Builds the page in BUILD_FOLDER/web, and the npm package in BUILD_FOLDER/dist.
# Usage: scripts/toolchain.sh emscripten build.sh BUILD_FOLDER [OPTION of CMake...]
set -euo pipefail
build=$(realpath -m "$1")
cd "$(dirname "$0")/../.."

scripts/web/tools.sh

cmake --toolchain "$(em-config EMSCRIPTEN_ROOT)/cmake/Modules/Platform/Emscripten.cmake" \
  -S . -B "$build/wasm" --log-level=WARNING -DCMAKE_TARGET_MESSAGES=OFF \
  -DCJPS_WEB=ON -DCJPS_PROGRAM=OFF -DCJPS_INSTALL=OFF "${@:2}" >/dev/null
cmake --build "$build/wasm" -j "$(nproc)"

bundle() { scripts/web/bundle.sh "$@"; }

package=$build/npm
rm -rf "$package"
mkdir -p "$package/commonjs" "$build/dist" "$build/web"
bundle src/js/index.ts "cjps-package.wasm=$build/wasm/cjps-package.wasm" --format=esm >"$package/index.js"
npx tsc -p src/js --outDir "$package"
rm "$package"/{arguments,module,structs,wasm}.d.ts # no public type needs these
names=$(echo 'console.log(ALGORITHMS.map((name) => JSON.stringify(name)).join(" | "));' |
  cat "$package/index.js" - | node --input-type=module)
sed -i "s/^type TableName = .*/type TableName = $names;/" "$package/types.d.ts"
# For Jest, whose loader cannot require an ES module.
bundle src/js/index.ts --platform=node --alias:cjps-package.wasm=./src/js/commonjs_bytes.ts \
  >"$package/commonjs/index.js"
cp "$package"/*.d.ts "$package/commonjs"
echo '{ "type": "commonjs" }' >"$package/commonjs/package.json"
cp src/js/package.json LICENSE "$package"
cp docs/javascript.md "$package/README.md"
npm pkg set --prefix "$package" version="$(sed -n 's/^project(cjps VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)"
packed=$(npm pack --silent --pack-destination "$build/dist" "$package")

# One file, as a page that is opened from disk may load no module from another.
bundle src/web/worker.ts "cjps-page.wasm=$build/wasm/cjps-page.wasm" >"$build/wasm/worker.txt"
bundle src/web/main.ts --format=esm --alias:"worker.txt=$build/wasm/worker.txt" >"$build/wasm/page.js"
sed -e '/<style>/r src/web/page.css' -e "/<script type=\"module\">/r $build/wasm/page.js" \
  src/web/index.html >"$build/web/index.html"

echo "The package: $1/dist/$packed"
echo "The page:    $1/web/index.html"
