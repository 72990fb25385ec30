PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet $(if $(CONSTRAINTS),--constraint $(CONSTRAINTS))
PUBLIC_PACKAGES := refimpl $(addprefix refimpl.,model paper beyond covers lp \
	oracle oracle.reference oracle.strategies oracle.fixtures)

# Empty if there is no Lean and no way to install it. CI must never skip the proofs.
LEAN_IN_REACH := $(CI)$(wildcard .lean/*/installed)$(shell \
	for tool in lake micromamba conda elan; do command -v $$tool || true; done)

.PHONY: demo test proofs lint docs lowest constraints soak mutants bench

demo: .venv/has-base
	$(BIN)/cmils solve fixtures/examples/workshop.json

test: lint $(if $(LEAN_IN_REACH),proofs)
	$(BIN)/pytest -q -n auto --reach
ifeq ($(LEAN_IN_REACH),)
	@echo "Skipped: the Lean proofs, and the tests that need Lean."
	@echo "To run them, put lake, micromamba, conda or elan on PATH."
endif

proofs: .venv/has-base
	$(BIN)/python -m proofs_checks.install
	$(BIN)/cmils prove --lean

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# A public name that pdoc cannot find is only a warning to it, so warnings are made errors.
docs: .venv/has-dev
	$(BIN)/python -W error::UserWarning -m pdoc --docformat google --output-directory build/api \
		$(PUBLIC_PACKAGES)
	@echo "The API reference is in build/api/index.html."

# The tests, with the lowest version of each library that pyproject.toml allows. The page on
# auditing is left out, since it shows a wrong answer that is peculiar to one version of OR-Tools.
lowest:
	$(PYTHON) -m venv --clear build/lowest
	sed -nE 's/^ +"([a-z0-9-]+)>=([0-9.]+)",/\1==\2/p' pyproject.toml > build/lowest.txt
	build/lowest/bin/pip install --quiet --constraint build/lowest.txt --editable '.[test]'
	build/lowest/bin/pytest -q -n auto $(ARGS) \
		--deselect 'tests/test_docs.py::test_the_examples_run_as_shown[auditing.md]'

# Records the newest versions that pyproject.toml allows as the ones that CI installs.
constraints:
	$(PYTHON) -m venv --clear build/newest
	build/newest/bin/pip install --quiet '.[dev,bench]'
	echo '# The versions that CI installs. `make constraints` writes this file.' > .ci/constraints.txt
	build/newest/bin/pip list --format freeze --exclude cmils --exclude pip --exclude setuptools \
		>> .ci/constraints.txt

soak: .venv/has-dev
	$(BIN)/pytest -q -n auto --reach --hypothesis-profile=soak $(ARGS)

mutants: .venv/has-dev
	$(BIN)/python -m tests.mutation $(ARGS)

bench: .venv/has-bench build/released/bin/cmils
	$(BIN)/python -m benchmarks $(ARGS)

# The released commit, for the benchmark to race. It comes from this repository's history.
build/released/bin/cmils:
	$(PYTHON) -m venv --clear build/released
	git archive --output build/released/source.tar 26b54d9
	build/released/bin/pip install --quiet build/released/source.tar

.venv/has-base: pyproject.toml
	$(PYTHON) -m venv .venv
	$(INSTALL) --editable .
	touch $@

.venv/has-%: .venv/has-base
	$(INSTALL) --editable '.[$*]'
	touch $@
