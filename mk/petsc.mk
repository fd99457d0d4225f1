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

ifdef WITH_PETSC

.PHONY: install-petsc

lib: $(PETSC_STATIC) $(PETSC_SHARED)

$(foreach part,lib src tests,$(BUILD)/$(part)/petsc/%.o) tidy/%: \
    BASE_CFLAGS += -Iinclude/petsc $(PETSC_CFLAGS)

$(PETSC_STATIC) $(PETSC_SHARED).$(VERSION): $(LIB_OBJECTS) $(PETSC_OBJECTS) $(wildcard lib/*/)

$(PETSC_STATIC):
	$(ARCHIVE)

$(BUILD)/exports-petsc.map: $(PUBLIC_HEADERS) $(PETSC_HEADER)
	$(call export_map,$(PETSC_HEADER))

$(PETSC_SHARED).$(VERSION): $(BUILD)/exports-petsc.map
	$(LINK) -shared -Wl,-soname,$(PETSC_SONAME) -Wl,--version-script,$< \
	    $(NO_UNDEFINED) $(filter %.o,$^) $(PETSC_LIBS) $(LIB_LIBS) -o $@

$(PETSC_SHARED): $(PETSC_SHARED).$(VERSION)
	ln -sf $(<F) $(BUILD)/$(PETSC_SONAME)
	ln -sf $(PETSC_SONAME) $@

$(COMMAND): $(PETSC_OBJECTS)
$(COMMAND): private LDLIBS += $(PETSC_LIBS)

install-lib: install-petsc

install-petsc: lib
	@STATIC_LIBS="$$(CC='$(CC)' scripts/probe.sh static-libs $(LDFLAGS) $(PETSC_LIBS) $(LIB_LIBS))" \
	    $(INSTALLER) install petsc

-include $(PETSC_OBJECTS:.o=.d)

endif
