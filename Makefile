PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint soak mutants bench

demo: .venv/has-base
	$(BIN)/cmils solve fixtures/examples/workshop.json

test: lint
	$(BIN)/pytest -q -n auto --reach

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

soak: .venv/has-dev
	$(BIN)/pytest -q -n auto --reach --hypothesis-profile=soak $(ARGS)

mutants: .venv/has-dev
	$(BIN)/python -m tests.mutation $(ARGS)

bench: .venv/has-bench
	$(BIN)/python -m benchmarks $(ARGS)

.venv/has-base: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/has-%: .venv/has-base
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
