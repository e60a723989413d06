PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
INSTALL = $(BIN)/python -m pip install --quiet -c constraints.txt
SOURCE = rules engine worker api cli

.PHONY: demo setup serve test lint generate bench

# The example holds a real slip, so the check ends with status 1: revise and resubmit.
demo: setup
	$(BIN)/wwrcheck check examples/warehouse/submittal.pdf --design examples/warehouse/structural.pdf || test $$? -eq 1

setup: $(VENV)/.installed

serve: setup
	$(BIN)/wwrcheck serve

test: $(VENV)/.group-test
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: $(VENV)/.group-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

generate: setup
	$(BIN)/python -m tools.generate

bench: $(VENV)/.group-test $(VENV)/.group-bench
	$(BIN)/python -m benchmarks $(ARGS)

$(VENV)/.installed: pyproject.toml constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --upgrade 'pip>=25.1'
	$(INSTALL) --editable '.[ocr]'
	$(BIN)/python -m compileall -q $(SOURCE)
	touch $@

$(VENV)/.group-%: $(VENV)/.installed
	$(INSTALL) --group $*
	touch $@
