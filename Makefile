PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check
PIN := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal
RUNNING := .venv/running.stamp
DEVELOPMENT := .venv/development.stamp

.PHONY: help demo sandbox test test-slow test-all lint bench mutants pins translations
.NOTPARALLEL:

help:
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/make \1|\2/p' Makefile | awk -F'|' '{ printf "%-14s%s\n", $$1, $$2 }'

demo: $(RUNNING) ## play a whole round against a stand-in for Slack
	@$(BIN)/peershare demo

sandbox: $(RUNNING) ## click through a round yourself, in a browser
	@$(BIN)/peershare sandbox

test: $(DEVELOPMENT) ## run the quick tests
	$(PYTEST) -m "not slow"

test-slow: $(DEVELOPMENT)
	$(PYTEST) -m slow

test-all: test test-slow ## run the slow tests too: more whole rounds, PostgreSQL, faults, random orders and the browser

lint: $(DEVELOPMENT) ## check style, types and the direction of imports
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(DEVELOPMENT) ## measure the mathematics, large files and the bot against their targets
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.mathematics; missed=$$?; \
		OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.fairness || missed=1; \
		OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.files || missed=1; \
		$(BIN)/python -m benchmarks.bot && exit $$missed

mutants: $(DEVELOPMENT) ## plant faults in the rules and the money, and count those that the tests catch
	OPENBLAS_NUM_THREADS=1 PYTEST_DISABLE_PLUGIN_AUTOLOAD=1 $(BIN)/mutmut run
	$(BIN)/mutmut export-cicd-stats
	$(BIN)/python -m benchmarks.mutation_score

translations: $(DEVELOPMENT) ## add new and changed sentences to each catalogue; with ONLY=pl, to that one
	$(BIN)/python -m tests.support.catalogues $(ONLY)

pins: $(DEVELOPMENT) ## pin what pyproject.toml asks for; with UPGRADE=1, at the newest versions
	$(PIN) $(if $(UPGRADE),--upgrade) --output-file deploy/requirements.txt
	$(PIN) $(if $(UPGRADE),--upgrade) --output-file deploy/requirements-dev.txt \
		--group dev --constraints deploy/requirements.txt

# pip is the last thing that venv makes, so a half-made environment is made again.
$(BIN)/pip:
	$(if $(shell $(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo yes),,\
		$(error Peershare needs Python 3.11 or later, which $(PYTHON) is not. Name one: make $(MAKECMDGOALS) PYTHON=python3.11))
	$(PYTHON) -m venv .venv

# uv is several times faster than pip, but ignores pip's settings. So pip takes over where they name a mirror, or uv fails.
install = { ! $(BIN)/pip config list | grep -q '\.index-url=' && $(BIN)/uv pip install --quiet --python .venv $(1); } \
	|| $(PIP) $(1)

$(RUNNING): deploy/requirements.txt pyproject.toml | $(BIN)/pip
	@echo "Installing Peershare into .venv"
	@$(PIP) --constraint deploy/requirements-dev.txt uv
	@$(call install,--requirement deploy/requirements.txt)
	@$(call install,--no-deps --editable .)
	@touch $@

# The tests start many processes, so the bytecode that uv leaves for later is compiled now. A few libraries ship files
# that do not compile, which pip passes over too.
$(DEVELOPMENT): deploy/requirements-dev.txt | $(RUNNING)
	@echo "Installing the development tools into .venv"
	@$(call install,--requirement deploy/requirements-dev.txt)
	@$(BIN)/python -W ignore -m compileall -qq -j0 .venv/lib || true
	@touch $@
