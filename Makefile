PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: gallery watch test dev lint docs bench

gallery: .venv/has-rimfig
	$(BIN)/rimfig build

watch: .venv/has-rimfig
	$(BIN)/rimfig watch

test: .venv/has-test
	$(BIN)/python -m pytest -q -n auto

dev: .venv/has-test .venv/has-lint .venv/has-sage .venv/has-bench

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/has-rimfig
	$(BIN)/python docs/generate.py

bench: .venv/has-sage .venv/has-bench
	$(BIN)/python -m benchmarks $(PARTS)

.venv/has-rimfig: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "rimfig needs Python 3.11 or later; set PYTHON=")'
	$(PYTHON) -m venv .venv
	$(INSTALL) -e .
	@touch $@

.venv/has-%: .venv/has-rimfig
	$(INSTALL) -e '.[$*]'
	@touch $@
