# Tests, validation, benchmarks and fuzzing.

TEST_JOBS ?= 1
FUZZ_SECONDS ?= 600

CMOCKA_CFLAGS ?= $(call probe,CMOCKA_CFLAGS,cmocka-cflags)
CMOCKA_LIBS ?= $(call probe,CMOCKA_LIBS,cmocka-libs)
TEST_CFLAGS = $(LIB_CFLAGS) -Itests $(CMOCKA_CFLAGS) -DLBQ_BUILD_DIR='"$(BUILD)"'

SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
TESTS := $(patsubst %.c,$(BUILD)/%,$(call sources,tests/*/test_*.c))
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/fuzz_*.c))
KERNELS := $(BUILD)/tests/bench/kernels
GRID_BENCH := $(BUILD)/tests/bench/grid
STAGGERED := $(BUILD)/examples/staggered
RACE_TESTS := $(patsubst %.c,$(BUILD)/races/%,\
                $(call sources,tests/*/test_threads.c tests/linalg/test_*.c tests/solve/test_ladder.c))
FUZZ_RUNS := $(addprefix run-,$(notdir $(FUZZERS)))

SANITIZED := -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: test sanitize races coverage validate paper accuracy gallery bench bench-grid fuzz $(FUZZ_RUNS)

$(BUILD)/tests/%.o: PART_CFLAGS = $(TEST_CFLAGS)

$(BUILD)/libsupport.a: $(SUPPORT_OBJECTS)
	$(ARCHIVE)

$(TESTS): %: %.o $(BUILD)/libsupport.a $(STATIC)
	$(LINK) $^ $(CMOCKA_LIBS) $(LIB_LIBS) -o $@

$(filter $(BUILD)/tests/core/test_capacity $(BUILD)/tests/command/% $(BUILD)/tests/faults/% $(BUILD)/tests/validation/%,$(TESTS)): | $(COMMAND)

# A locale with a decimal comma, made here so that the system's stay as they are. Where it cannot be
# made, the tests that need it say so and skip.
$(BUILD)/locale: | $(AFTER_DEPS)
	$(call brief,GEN)mkdir -p $@ && { localedef -i de_DE -f UTF-8 $@/de_DE.UTF-8 || $(RM) -r $@; }

test: $(COMMAND) $(TESTS) | $(BUILD)/locale ## run every CMocka program, TEST_JOBS at a time
	@LOCPATH='$(abspath $(BUILD))/locale' scripts/run-tests.sh $(TEST_JOBS) \
	    $(filter-out $(LEFT_OUT),$(TESTS))

# These repeat the same steps for minutes under the sanitizers.
LONG_RUNS := %/test_ordinary_flows %/test_stable_states %/test_convergence %/test_benchmarks \
             %/flow/test_lock_exchange %/faults/test_boundaries %/faults/test_everyday %/faults/test_steady

# Up to LLVM 16 the leak check may misread glibc's thread-local blocks, and then crashes at exit
# (google/sanitizers 1322).
sanitize: export ASAN_OPTIONS += intercept_tls_get_addr=0
sanitize: | $(AFTER_DEPS) ## run the tests under AddressSanitizer and UBSan
	LSAN_OPTIONS='suppressions=$(CURDIR)/tests/support/leaks.supp:print_suppressions=0' \
	    $(MAKE) test BUILD=$(BUILD)/sanitize CC=clang CFLAGS='$(SANITIZED)' LEFT_OUT='$(LONG_RUNS)'

# With Archer, which comes with Clang's OpenMP, ThreadSanitizer knows where a region starts and ends.
races: | $(AFTER_DEPS) ## run the tests of threads under ThreadSanitizer
	$(MAKE) $(RACE_TESTS) BUILD=$(BUILD)/races CC=clang PETSC= CFLAGS='-O2 -g -fsanitize=thread'
	TSAN_OPTIONS='halt_on_error=1 ignore_noninstrumented_modules=1' OPENBLAS_NUM_THREADS=1 \
	    scripts/run-tests.sh $(TEST_JOBS) $(RACE_TESTS)

coverage: | $(AFTER_DEPS) ## measure the tests' line coverage of lib/, which must reach 90%
	[ ! -d $(BUILD)/coverage ] || find $(BUILD)/coverage -name '*.gcda' -delete
	$(MAKE) test BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O1 -g --coverage -fprofile-update=atomic'
	gcovr --root . --filter lib/ --txt - --html-details $(BUILD)/coverage/index.html \
	    --fail-under-line 90 $(BUILD)/coverage/lib

validate: $(COMMAND) $(SHARED) $(BUILD)/tests/flow/test_all_physics $(STAGGERED) ## compare with published benchmarks
	$(BUILD)/tests/flow/test_all_physics full
	tests/validation/staggered.sh $(STAGGERED)
	$(PYTHON) tests/validation/validate.py $(COMMAND)

paper: $(COMMAND) ## repeat the paper's experiments, with pictures, into results/paper
	$(PYTHON) studies/paper.py $(COMMAND) results/paper $(PARTS)

accuracy: $(COMMAND) $(SHARED) ## measure the models on coarse meshes, into results/accuracy
	$(WITH_PACKAGE) studies/accuracy.py $(COMMAND) results/accuracy $(PARTS)

gallery: $(COMMAND) ## run and draw the flows of the gallery, into results/gallery
	$(PYTHON) studies/gallery.py $(COMMAND) results/gallery $(PARTS)

$(KERNELS) $(GRID_BENCH) $(STAGGERED): %: %.o $(STATIC)
	$(LINK) $^ $(LIB_LIBS) -o $@

bench: $(COMMAND) $(KERNELS) ## time the command against its peers; BENCH selects groups
	$(PYTHON) tests/bench/bench.py $(COMMAND) $(BENCH)

bench-grid: $(GRID_BENCH) ## time the filter on structured grids, up to 128^3 cells
	$<

fuzz: | $(AFTER_DEPS) ## run each fuzzer for FUZZ_SECONDS
	$(if $(FUZZERS),,$(error there is no tests/fuzz/fuzz_*.c))
	$(MAKE) --keep-going $(FUZZ_RUNS) BUILD=$(BUILD)/fuzz CC=clang PETSC= \
	    CFLAGS='$(SANITIZED) -fsanitize=fuzzer-no-link'

$(BUILD)/tests/fuzz/%.o: PART_CFLAGS = $(TEST_CFLAGS) -Isrc $(COMMAND_CFLAGS)
$(BUILD)/tests/fuzz/fuzz_case: $(filter-out %/main.o,$(COMMAND_OBJECTS))

$(FUZZERS): %: %.o $(STATIC)
	$(LINK) -fsanitize=fuzzer $(filter %.o,$^) $(STATIC) $(COMMAND_LIBS) $(LIB_LIBS) -o $@

$(FUZZ_RUNS): run-fuzz_%: $(BUILD)/tests/fuzz/fuzz_%
	@mkdir -p $(BUILD)/corpus/$*
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -print_final_stats=1 \
	    -artifact_prefix=$(BUILD)/$*- $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
	    $(BUILD)/corpus/$* $(wildcard tests/fuzz/seeds/$*)

-include $(SUPPORT_OBJECTS:.o=.d) $(TESTS:=.d) $(FUZZERS:=.d) $(KERNELS).d $(GRID_BENCH).d
