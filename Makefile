PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint suite docs pins

demo: .venv/installed
	$(BIN)/heatledger demo heatledger-demo

test: .venv/installed
	$(MAKE) --no-print-directory -j2 lint suite

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The source is compiled once for the many processes that the tests start, which may be unable to write bytecode.
suite: .venv/installed
	$(BIN)/python -m compileall -q heatledger checks assets pipelines
	$(BIN)/pytest -n 2 --dist loadgroup --no-loadscope-reorder

docs: .venv/installed
	$(BIN)/python -m heatledger.reference_docs docs/reference

pins: .venv/installed
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate --extra dev pyproject.toml -o requirements.txt

.venv/installed: requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --editable .
	touch $@
