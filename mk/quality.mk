# Formatting, static analysis, and all that mirrors the public headers.

ifeq ($(origin FC),default)
FC := gfortran
endif
FORTRAN_WARNINGS := -std=f2003 -pedantic -Wall -Wextra -Wimplicit-interface $(if $(WERROR),-Werror)
FORTRAN = $(call brief,FC)$(FC) $(FORTRAN_WARNINGS)

C_FILES := $(PUBLIC_HEADERS) $(wildcard include/petsc/*.h) \
           $(wildcard lib/*/*.[ch] src/*.[ch] src/*/*.[ch] tests/*/*.[ch] examples/*.c)
SHELL_SCRIPTS := .ci/run $(wildcard scripts/*.sh tests/*/*.sh)
NEED_PETSC := $(wildcard */petsc/*.c) examples/parallel.c
TIDY_RUNS := $(addprefix tidy/,$(filter-out $(if $(WITH_PETSC),,$(NEED_PETSC)),$(filter %.c,$(C_FILES))))

.PHONY: format lint layers format-check shellcheck python-check $(TIDY_RUNS) generate api-check abi-check test-fortran test-python

format: | $(AFTER_DEPS) ## run clang-format on all C files
	clang-format -i $(C_FILES)

lint: layers format-check shellcheck python-check $(TIDY_RUNS) ## check layers, format, scripts, and with clang-tidy

layers: ## check that no folder includes one of a higher layer
	@scripts/layers.sh

format-check: | $(AFTER_DEPS)
	@clang-format --dry-run -Werror $(C_FILES)

shellcheck: | $(AFTER_DEPS)
	shellcheck --external-sources $(SHELL_SCRIPTS)

python-check: | $(AFTER_DEPS)
	$(PYTHON) -m flake8 --max-line-length 100 --extend-ignore E203 --exclude peers \
	    examples scripts src/python studies tests
	$(PYTHON) -m mypy --cache-dir $(BUILD)/mypy scripts/api scripts/*.py src/python/leraybq studies \
	    examples/*.py

# The analyser's budget for a function. Its default of 225000 takes up to three times as long.
TIDY_NODES ?= 75000

$(TIDY_RUNS): tidy/%: | $(AFTER_DEPS)
	@echo clang-tidy $*
	@clang-tidy --quiet $* -- $(BASE_CFLAGS) $(TEST_CFLAGS) -Isrc $(COMMAND_CFLAGS) $(CPPFLAGS) \
	    -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_NODES)

generate: | $(AFTER_DEPS) ## refresh the Fortran and Python bindings, docs/api.md and the ABI baseline
	$(PYTHON) scripts/api/generate.py
	scripts/abi.sh update $(SHARED) $(SONAME)

api-check: $(STATIC) $(SHARED) $(BUILD)/fortran/leraybq.o ## check headers, exports, bindings and reference
	$(PYTHON) scripts/api/generate.py --check
	CC='$(CC)' CXX='$(CXX)' tests/packaging/api.sh $^

abi-check: $(SHARED) ## compare the shared library with the ABI baseline
	scripts/abi.sh check $(SHARED) $(SONAME)

$(BUILD)/fortran/leraybq.o: include/leraybq_checked.f90 | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(FORTRAN) -std=f2018 $(FFLAGS) -J$(@D) -c $< -o $@

$(BUILD)/fortran/test_sizes: $(BUILD)/fortran/leraybq.o
$(BUILD)/fortran/2003/test_sizes: include/leraybq.f90
$(BUILD)/fortran/test_sizes $(BUILD)/fortran/2003/test_sizes: tests/fortran/test_sizes.f90 $(SHARED)
	@mkdir -p $(@D)
	$(FORTRAN) $(FFLAGS) $(LDFLAGS) -J$(@D) $(filter-out $< $(SHARED),$^) $< \
	    $(SHARED) -Wl,-rpath,$(abspath $(BUILD)) -o $@

# A callback must declare every argument, whether it uses it or not.
$(BUILD)/fortran/test_module: tests/fortran/test_module.f90 $(BUILD)/fortran/leraybq.o $(SHARED)
	$(FORTRAN) -Wno-unused-dummy-argument -fcheck=all,no-array-temps $(FFLAGS) $(LDFLAGS) -J$(@D) \
	    $^ -Wl,-rpath,$(abspath $(BUILD)) -o $@

$(BUILD)/fortran/test_threads: tests/fortran/test_threads.f90 $(BUILD)/fortran/leraybq.o $(SHARED)
	$(FORTRAN) -fopenmp $(FFLAGS) $(LDFLAGS) -J$(@D) \
	    $^ -Wl,-rpath,$(abspath $(BUILD)) -o $@

test-fortran: $(addprefix $(BUILD)/fortran/,test_module test_threads test_sizes 2003/test_sizes) ## test the Fortran module
	cd $(<D) && ./test_module && ./test_threads && ./test_sizes && 2003/test_sizes unchecked

test-python: $(SHARED) $(COMMAND) ## test the Python package and its examples
	LERAYBQ_COMMAND='$(abspath $(COMMAND))' OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 \
	    $(WITH_PACKAGE) -m unittest discover --verbose --start-directory tests/python
