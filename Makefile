# Short names for the usual jobs. CMake does the building; docs/testing.md has the details.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CONFIGURE = cmake -S . -B build --log-level=WARNING $(CMAKE_FLAGS)
BUILD = cmake --build build --parallel $(JOBS)
MAKEFLAGS += --no-print-directory

.PHONY: all demo test bench lint fuzz windows wheel qgis test-qgis web test-web clean
.NOTPARALLEL:

all:
	$(CONFIGURE) -DGEOLEASH_TESTS=OFF -DGEOLEASH_BENCH=OFF
	$(BUILD)

demo: all
	build/geoleash distance examples/lake_powell.csv --metric l2
	build/geoleash plot examples/lake_powell.csv --metric l2 -o build/lake_powell.svg
	@echo "The picture is build/lake_powell.svg"

test:
	@scripts/install-packages test
	$(CONFIGURE) -DGEOLEASH_TESTS=ON
	$(BUILD)
	cd build && ctest --parallel $(JOBS) --output-on-failure
	python/run-tests

# For example: make bench ARGS="--table speed --data ~/shores"
bench:
	@scripts/install-packages bench
	$(CONFIGURE) -DGEOLEASH_TESTS=OFF -DGEOLEASH_BENCH=ON
	$(BUILD) --target geoleash-bench
	build/bench/geoleash-bench $(ARGS)

lint:
	@scripts/install-packages lint
	scripts/lint

# For example: make fuzz SECONDS_EACH=1200
SECONDS_EACH ?= 60
fuzz:
	@scripts/install-packages fuzz
	scripts/fuzz -max_total_time=$(SECONDS_EACH)

windows:
	@scripts/install-packages windows
	scripts/check-windows

wheel:
	@scripts/install-packages wheel
	python/build-wheel

qgis:
	@scripts/install-packages qgis
	qgis-plugin/build-zip

test-qgis: qgis
	@scripts/install-packages test-qgis
	qgis-plugin/run-tests

web:
	@scripts/install-packages web
	JOBS=$(JOBS) web/build

test-web: all
	@scripts/install-packages web test-web
	JOBS=$(JOBS) web/test

clean:
	rm -rf build
