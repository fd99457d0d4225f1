# The two libraries and the command.

# The two that are off: vector arguments of inlined kernels, and simd loops under a sanitizer.
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wcast-qual -Wvla -Wformat=2 -Wundef \
            -Wno-psabi -Wno-pass-failed $(if $(WERROR),-Werror)
BASE_CFLAGS := -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=fast -fno-math-errno $(WARNINGS) -Iinclude

# Probed once, on first use in a recipe: `deps` may have installed the answer in this same run.
probe = $(eval $(1) := $$(shell CC='$(CC)' scripts/probe.sh $(2)))$($(1))
SUITESPARSE_CFLAGS ?= $(call probe,SUITESPARSE_CFLAGS,suitesparse-cflags)
SUITESPARSE_LIBS ?= $(call probe,SUITESPARSE_LIBS,suitesparse-libs)
COMMAND_CFLAGS ?= $(call probe,COMMAND_CFLAGS,command-cflags)
COMMAND_LIBS ?= $(call probe,COMMAND_LIBS,command-libs)

LIB_CFLAGS = -Ilib $(SUITESPARSE_CFLAGS) -fopenmp
LIB_LIBS = $(SUITESPARSE_LIBS) -fopenmp -lm $(LDLIBS)

PUBLIC_HEADERS := $(wildcard include/*.h include/leraybq/*.h)
LIB_SOURCES := $(call sources,lib/*/*.c)
COMMAND_SOURCES := $(filter-out $(if $(WITH_PETSC),src/base/ranks.c,src/petsc/%),\
                     $(wildcard src/*.c src/*/*.c))
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/%.o)
COMMAND_OBJECTS := $(COMMAND_SOURCES:%.c=$(BUILD)/%.o)

STATIC := $(BUILD)/libleraybq.a
SHARED := $(BUILD)/libleraybq.so
SONAME := libleraybq.so.$(MAJOR)
COMMAND := $(BUILD)/leraybq

# Clang leaves a sanitizer's symbols for the program to define.
NO_UNDEFINED := $(if $(findstring -fsanitize,$(CFLAGS)),,-Wl,--no-undefined)

# Idle threads wait in the library's code, so dlclose must not unload it.
AS_SHARED := -shared -Wl,-z,nodelete

LINK = $(call brief,LD)$(CC) $(CFLAGS) $(LDFLAGS)
ARCHIVE = $(call brief,AR)$(RM) $@ && $(AR) qcs $@ $(filter %.o,$^)

.PHONY: all lib

all: lib $(COMMAND) ## build the libraries and the command

lib: $(STATIC) $(SHARED) ## build the libraries alone, which need neither inih nor muParser

$(BUILD)/lib/%.o: PART_CFLAGS = $(LIB_CFLAGS) -fPIC -fvisibility=hidden
$(BUILD)/src/%.o: PART_CFLAGS = $(COMMAND_CFLAGS)

$(BUILD)/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(call brief,CC,$<)$(CC) $(BASE_CFLAGS) $(PART_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

# A folder's date changes when a source leaves it, and its object must then leave the library.
$(STATIC) $(SHARED).$(VERSION): $(LIB_OBJECTS) $(sort $(dir $(LIB_SOURCES)))

$(STATIC):
	$(ARCHIVE)

# Hidden visibility alone would still export what compilers make for OpenMP and for CPU dispatch.
export_map = $(call brief,GEN)mkdir -p $(@D) && \
    { echo '{ global:'; scripts/public-functions.sh $(1) | sed 's/$$/;/'; echo 'local: *; };'; } > $@

$(BUILD)/exports.map: $(PUBLIC_HEADERS)
	$(call export_map)

$(SHARED).$(VERSION): $(BUILD)/exports.map
	$(LINK) $(AS_SHARED) -Wl,-soname,$(SONAME) -Wl,--version-script,$(BUILD)/exports.map \
	    $(NO_UNDEFINED) $(LIB_OBJECTS) $(LIB_LIBS) -o $@

$(SHARED): $(SHARED).$(VERSION)
	$(call brief,LN)ln -sf $(<F) $(BUILD)/$(SONAME) && ln -sf $(SONAME) $@

$(COMMAND): $(COMMAND_OBJECTS) $(STATIC)
	$(LINK) $(filter %.o,$^) $(STATIC) $(COMMAND_LIBS) $(LIB_LIBS) -o $@

-include $(LIB_OBJECTS:.o=.d) $(COMMAND_OBJECTS:.o=.d)
