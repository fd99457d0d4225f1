# With PETSC=1: the companion library, which holds the core and lib/petsc, and the command on ranks.

PETSC_CFLAGS ?= $(call probe,PETSC_CFLAGS,petsc-cflags)
PETSC_LIBS ?= $(call probe,PETSC_LIBS,petsc-libs)

PETSC_HEADER := include/petsc/leraybq_petsc.h
PETSC_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard lib/petsc/*.c))
PETSC_STATIC := $(BUILD)/libleraybq-petsc.a
PETSC_SHARED := $(BUILD)/libleraybq-petsc.so
PETSC_SONAME := libleraybq-petsc.so.$(MAJOR)

# Only one of the two marks exists, so the command is linked again when PETSC changes.
$(COMMAND): $(BUILD)/petsc.$(if $(WITH_PETSC),on,off)
$(BUILD)/petsc.on $(BUILD)/petsc.off:
	@mkdir -p $(@D) && $(RM) $(BUILD)/petsc.on $(BUILD)/petsc.off && touch $@

.PHONY: install-petsc test-petsc bench-parallel generate-petsc abi-check-petsc

# The header's baseline needs neither MPI nor PETSc. The library is compared only with PETSC=1.
generate: generate-petsc
abi-check: abi-check-petsc

generate-petsc: | $(AFTER_DEPS)
	scripts/abi.sh update $(PETSC_SHARED) $(PETSC_SONAME)

abi-check-petsc: $(if $(WITH_PETSC),$(PETSC_SHARED)) | $(AFTER_DEPS)
	scripts/abi.sh $(if $(WITH_PETSC),check,check-headers) $(PETSC_SHARED) $(PETSC_SONAME)

ifdef WITH_PETSC

lib: $(PETSC_STATIC) $(PETSC_SHARED)

$(foreach part,lib src tests,$(BUILD)/$(part)/petsc/%.o) tidy/%: \
    BASE_CFLAGS += -Iinclude/petsc $(PETSC_CFLAGS)

$(PETSC_STATIC) $(PETSC_SHARED).$(VERSION): $(LIB_OBJECTS) $(PETSC_OBJECTS) $(wildcard lib/*/)

$(PETSC_STATIC):
	$(ARCHIVE)

$(BUILD)/exports-petsc.map: $(PUBLIC_HEADERS) $(PETSC_HEADER)
	$(call export_map,$(PETSC_HEADER))

$(PETSC_SHARED).$(VERSION): $(BUILD)/exports-petsc.map
	$(LINK) $(AS_SHARED) -Wl,-soname,$(PETSC_SONAME) -Wl,--version-script,$< \
	    $(NO_UNDEFINED) $(filter %.o,$^) $(PETSC_LIBS) $(LIB_LIBS) -o $@

$(PETSC_SHARED): $(PETSC_SHARED).$(VERSION)
	$(call brief,LN)ln -sf $(<F) $(BUILD)/$(PETSC_SONAME) && ln -sf $(PETSC_SONAME) $@

$(COMMAND): $(PETSC_OBJECTS)
$(COMMAND): private LDLIBS += $(PETSC_LIBS)

install-lib: install-petsc

install-petsc: lib
	@STATIC_LIBS="$$(CC='$(CC)' scripts/probe.sh static-libs $(LDFLAGS) $(PETSC_LIBS) $(LIB_LIBS))" \
	    $(INSTALLER) install petsc

PETSC_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/petsc/test_*.c))
PETSC_HOSTS := $(BUILD)/tests/petsc/host $(BUILD)/tests/petsc/parallel
TESTS += $(PETSC_TESTS)

$(PETSC_TESTS): %: %.o $(BUILD)/tests/petsc/ranks.o $(BUILD)/tests/petsc/ragged.o \
    $(BUILD)/libsupport.a $(PETSC_STATIC)
	$(LINK) $^ $(CMOCKA_LIBS) $(PETSC_LIBS) $(LIB_LIBS) -o $@

$(BUILD)/tests/petsc/host: tests/petsc/host.c
$(BUILD)/tests/petsc/parallel: examples/parallel.c
$(PETSC_HOSTS): $(PETSC_SHARED)
	@mkdir -p $(@D)
	$(LINK) $(BASE_CFLAGS) -Iinclude/petsc $(PETSC_CFLAGS) $(CPPFLAGS) $(filter %.c,$^) \
	    $(PETSC_SHARED) -Wl,-rpath,$(abspath $(BUILD)) $(PETSC_LIBS) -lm -o $@

test test-petsc: $(COMMAND) $(SHARED) $(PETSC_HOSTS) $(PETSC_TESTS)

test-petsc: ## with PETSC=1: run only the tests on MPI ranks
	@scripts/run-tests.sh 1 $(PETSC_TESTS)

bench-parallel: $(COMMAND) ## with PETSC=1: measure the runs on MPI ranks; BENCH names the groups
	$(PYTHON) -B tests/bench/parallel.py $(COMMAND) $(BENCH)

-include $(PETSC_OBJECTS:.o=.d) $(wildcard $(BUILD)/tests/petsc/*.d)

else

test-petsc bench-parallel:
	@echo 'make $@ needs PETSC=1' >&2; exit 1

endif
