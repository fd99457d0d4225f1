BUILD ?= build
CFLAGS ?= -O3 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
            -Wcast-qual -Wvla -Wformat=2 -Wundef -Wno-psabi
BASE_CFLAGS := -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=fast -fno-math-errno $(WARNINGS) -Iinclude -MMD -MP
LIB_CFLAGS := -Ilib -isystem /usr/include/suitesparse -fopenmp -fPIC -fvisibility=hidden
LIB_LIBS := -lumfpack -lcholmod -fopenmp -lm

LIB_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard lib/*/*.c))
COMMAND_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard src/*.c))
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_*.c))

all: $(BUILD)/libleraybq.a $(BUILD)/leraybq

$(BUILD)/lib/%.o: lib/%.c
	@mkdir -p $(@D)
	$(CC) $(BASE_CFLAGS) $(LIB_CFLAGS) $(CFLAGS) -c $< -o $@

$(BUILD)/src/%.o: src/%.c
	@mkdir -p $(@D)
	$(CC) $(BASE_CFLAGS) $(CFLAGS) -c $< -o $@

$(BUILD)/tests/%.o: tests/%.c
	@mkdir -p $(@D)
	$(CC) $(BASE_CFLAGS) -Ilib -Itests -isystem /usr/include/suitesparse -fopenmp \
	    -DLBQ_BUILD_DIR='"$(BUILD)"' $(CFLAGS) -c $< -o $@

$(BUILD)/libleraybq.a: $(LIB_OBJECTS)
	$(RM) $@
	$(AR) qcs $@ $^

$(BUILD)/leraybq: $(COMMAND_OBJECTS) $(BUILD)/libleraybq.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -linih -lmuparser $(LIB_LIBS) -o $@

$(BUILD)/libsupport.a: $(SUPPORT_OBJECTS)
	$(RM) $@
	$(AR) qcs $@ $^

$(TESTS): %: %.o $(BUILD)/libsupport.a $(BUILD)/libleraybq.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka $(LIB_LIBS) -o $@

test: all $(TESTS)
	@for test in $(TESTS); do $$test || exit; done

.PHONY: all test
-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
