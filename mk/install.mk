# Installation, the source tarball, and the checks of both.

PREFIX ?= /usr/local

DIST := libleraybq-$(VERSION)
INSTALLER = BUILD='$(BUILD)' VERSION=$(VERSION) DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' \
            BINDIR='$(BINDIR)' LIBDIR='$(LIBDIR)' INCLUDEDIR='$(INCLUDEDIR)' DATADIR='$(DATADIR)' \
            PYTHON='$(PYTHON)' PYTHONDIR='$(PYTHONDIR)' scripts/install.sh

.PHONY: install install-lib install-python uninstall dist test-examples test-packaging

install: all install-python ## install everything under DESTDIR and PREFIX
	@$(INSTALLER) install command

install-lib: lib ## install the libraries, headers, Fortran module and package files alone
	@STATIC_LIBS="$$(CC='$(CC)' scripts/probe.sh static-libs $(LDFLAGS) $(LIB_LIBS))" \
	    $(INSTALLER) install library

install-python: install-lib ## install those and the Python package
	@$(INSTALLER) install python

uninstall: ## remove what install put there
	@$(INSTALLER) uninstall petsc command python library

dist: ## pack the latest commit into a tarball in the build folder
	@test -e .git || { echo 'make dist needs a git checkout' >&2; exit 1; }
	@mkdir -p $(BUILD)
	git archive --prefix=$(DIST)/ --output=$(BUILD)/$(DIST).tar.gz HEAD

test-examples: all ## follow the tutorial and build the examples with an installed copy
	$(MAKE) install PREFIX='$(abspath $(BUILD))/prefix' DESTDIR= > /dev/null
	tests/packaging/tutorial.sh '$(abspath $(BUILD))/prefix'
	tests/packaging/examples.sh '$(abspath $(BUILD))/prefix'

test-packaging: dist | $(AFTER_DEPS) ## install from the tarball and from a clone, and use each
	tests/packaging/setup.sh
	+PYTHON='$(PYTHON)' tests/packaging/packages.sh $(BUILD)/$(DIST).tar.gz $(VERSION)
