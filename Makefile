# A thin front for CMake. Each target first installs the Debian packages that it lacks.

BUILD ?= build
# The tests have their own build, so that assertions never slow the program that is timed.
CHECKED = $(BUILD)/checked
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
CMAKE_FLAGS ?=
CTEST_FLAGS ?=
TIDY_FLAGS ?=
FUZZ_SECONDS ?= 600
QUERIES ?= 10000000
SEED ?= 101
PLATFORMS ?= aarch64 windows standard
# For `make real-data`: the folder of data, and N to check one row in N.
DATA ?= data
EVERY ?= 1
# For `make paper`: an archive or git URL of the benchmarks, and options for scripts/batch.sh.
BENCHMARKS ?=
BATCH_FLAGS ?=

MAKEFLAGS += --no-print-directory
export CJPS_BENCH := $(abspath $(BUILD))/cjps-bench
cmake = cmake -S . --log-level=WARNING -DCMAKE_TARGET_MESSAGES=OFF $(CMAKE_FLAGS)
# Takes purposes for setup.sh, a folder and more flags. Installs nothing if CMake finds all it needs.
configure = $(cmake) -B $2 $3 >/dev/null 2>&1 || \
  { scripts/setup.sh $1 && $(cmake) -B $2 $3 >/dev/null; }
release = $(call configure,build,$(BUILD),-DCJPS_ASSERTIONS=OFF)

.NOTPARALLEL:
.PHONY: all run entry shared speed python web tests test web-test platform-test real-data differential \
  release-check fuzz lint paper paper-quick deb clean

all:
	@$(release)
	@cmake --build $(BUILD) -j $(JOBS) --target cjps-bench

run: all
	$(BUILD)/cjps-bench --scen scenarios/examples/wall.map.scen --alg jps,cjps --density 0.1% --verify --format table

entry:
	@$(release)
	@cmake --build $(BUILD) -j $(JOBS) --target GPPCentry

shared:
	@$(release)
	@cmake --build $(BUILD) -j $(JOBS) --target cjps_c

speed:
	@$(release)
	@cmake --build $(BUILD) -j $(JOBS) --target cjps-bench speed

python:
	@scripts/setup.sh python
	scripts/python.sh -m pip wheel --no-build-isolation --no-deps --no-index -w $(BUILD)/dist .

web:
	@scripts/setup.sh web
	scripts/toolchain.sh emscripten scripts/web/build.sh $(BUILD) $(CMAKE_FLAGS)

tests:
	@$(call configure,build test,$(CHECKED),-DCJPS_TESTS=ON)
	cmake --build $(CHECKED) -j $(JOBS)

test: tests
	@scripts/setup.sh test
	ctest --test-dir $(CHECKED) -j $(JOBS) --output-on-failure --no-tests=error $(CTEST_FLAGS)

web-test: tests web
	@scripts/setup.sh web-test
	CJPS_BUILD="$(abspath $(BUILD))" CJPS_BENCH="$(abspath $(CHECKED))/cjps-bench" npm test

platform-test:
	for platform in $(PLATFORMS); do tests/platform.sh $(BUILD) $$platform || exit; done

# The slow checks that CI leaves out.
release-check: tests web entry deb paper-quick platform-test
	tests/install.sh $(BUILD)
	tests/wheel.sh $(BUILD)
	scripts/toolchain.sh python-3.14 tests/wheel.sh $(BUILD)
	scripts/toolchain.sh emscripten tests/add-algorithm.sh $(BUILD)

real-data: tests
	@scripts/setup.sh test
	CJPS_DATA="$(abspath $(DATA))" CJPS_EVERY=$(EVERY) CJPS_BENCH="$(abspath $(CHECKED))/cjps-bench" \
	  scripts/python.sh -m pytest -q -p no:cacheprovider tests/program/real_data.py

differential: tests
	CJPS_SEED=$(SEED) CJPS_QUERIES=$(QUERIES) \
	  ctest --test-dir $(CHECKED) -j $(JOBS) --output-on-failure --no-tests=error -L differential

fuzz:
	@scripts/setup.sh build fuzz
	$(cmake) -B $(BUILD)/fuzz -DCMAKE_CXX_COMPILER=clang++-22 -DCMAKE_BUILD_TYPE=RelWithDebInfo \
	  -DCJPS_FUZZ=ON -DCJPS_INSTALL=OFF
	cmake --build $(BUILD)/fuzz -j $(JOBS) --target fuzzers
	tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(JOBS)

lint: tests
	@scripts/setup.sh lint
	scripts/lint.sh $(CHECKED) $(TIDY_FLAGS)

paper: all
	@scripts/setup.sh fetch batch report
	@scripts/report.sh --help >/dev/null # fails now, not after the batch
	scripts/fetch-benchmarks.sh $(if $(BENCHMARKS),--from "$(BENCHMARKS)")
	$(if $(BENCHMARKS),,scripts/fetch-benchmarks.sh warframe)
	scripts/batch.sh $(BATCH_FLAGS) --out runs/paper scripts/suites/*.ini \
	  $$(test -d scenarios/warframe && echo scripts/suites/voxels/voxels.ini)
	scripts/report.sh runs/paper --out results

paper-quick: all
	@scripts/setup.sh batch report
	rm -rf runs/quick
	scripts/batch.sh --out runs/quick scripts/suites/quick/*.ini
	scripts/report.sh runs/quick --out runs/quick/report

deb: all
	@scripts/setup.sh deb
	cd $(BUILD) && cpack -G DEB

clean:
	rm -rf $(BUILD)
