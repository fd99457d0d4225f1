# `make help` lists the targets, and docs/building.md explains them.

BUILD ?= build
CFLAGS ?= -O3 -g
PYTHON ?= /usr/bin/python3

version_part = $(shell awk '$$2 == "LBQ_VERSION_$(1)" { print $$3 }' include/leraybq/base.h)
MAJOR := $(call version_part,MAJOR)
VERSION := $(MAJOR).$(call version_part,MINOR).$(call version_part,PATCH)

# `sources` is `wildcard` without the folders named petsc, which count only with PETSC=1.
WITH_PETSC := $(filter-out 0,$(PETSC))
sources = $(foreach file,$(wildcard $(1)),$(if $(findstring /petsc/,$(file)),,$(file)))

# Before a command, `$(call brief,TOOL[,FILE])` prints one short line in its place, unless V=1.
SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
brief = $(if $(filter-out 0,$(V)),,@$(if $(SILENT),,printf '  %-4s%s\n' $(1) '$(or $(2),$@)'; ))

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
.PHONY: demo clean help

include mk/deps.mk mk/compile.mk mk/test.mk mk/install.mk mk/quality.mk mk/petsc.mk

RESULTS ?= results/lock_exchange

# Python, with the checkout's package.
WITH_PACKAGE = PYTHONPATH='$(CURDIR)/src/python' LERAYBQ_LIBRARY='$(abspath $(SHARED))' $(PYTHON)

demo: $(COMMAND) ## run the lock exchange, and draw it
	$(COMMAND) run examples/cases/lock_exchange.ini --output '$(RESULTS)' \
	    --set output.fields_interval=0.2
	@echo 'The results are in $(RESULTS); ParaView opens fields.pvd.'
	@if $(PYTHON) -c 'import matplotlib' 2> /dev/null; then \
	    $(WITH_PACKAGE) -m leraybq plot '$(RESULTS)' > /dev/null && \
	    echo 'Look at $(RESULTS)/temperature.png'; \
	else echo 'Pictures need Matplotlib: `make deps demo` installs it and draws them.'; fi

clean: ## remove the build folder
	$(RM) -r $(BUILD)

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-16s%s\n", $$1, $$2 }' Makefile mk/*.mk
