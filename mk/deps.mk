# System packages. `make deps GOAL` installs what GOAL needs, and only then starts on it.

NEEDS_lib := library
NEEDS_install-lib := library
NEEDS_install-python := library python
NEEDS_demo := library command plot
NEEDS_test-python := library command python plot
NEEDS_test := library command test
NEEDS_test-petsc := library command test
NEEDS_bench-parallel := library command test
NEEDS_validate := library command test
NEEDS_paper := library command test plot
NEEDS_gallery := library command test plot
NEEDS_accuracy := library command test plot
NEEDS_bench := library command bench
NEEDS_coverage := library command test coverage
NEEDS_fuzz := library command clang
NEEDS_format := lint
NEEDS_lint := library command test clang lint
NEEDS_sanitize := library command test clang
NEEDS_races := library test clang
NEEDS_generate := library api
NEEDS_abi-check := library api
NEEDS_api-check := library api
NEEDS_test-fortran := library api
NEEDS_test-examples := library command test plot packaging
NEEDS_test-packaging := library command clang packaging python

# `make deps` alone prepares for `make test`.
OTHER_GOALS := $(or $(filter-out deps,$(MAKECMDGOALS)),test)
NEEDS := $(sort $(foreach goal,$(OTHER_GOALS),$(or $(NEEDS_$(goal)),library command)) \
                $(if $(WITH_PETSC),petsc))

# An order-only prerequisite of whatever uses a package.
AFTER_DEPS := $(filter deps deps-bench,$(MAKECMDGOALS))

.PHONY: deps deps-bench

deps: ## install the Debian packages that the other goals need, or list them elsewhere
	@scripts/deps.sh $(NEEDS)

deps-bench: | $(filter deps,$(MAKECMDGOALS)) ## the same for the benchmark and its peers
	@scripts/deps.sh $(NEEDS_bench)
