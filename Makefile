PYTHON ?= python3
BIN := .venv/bin

# uv installs the pinned set several times faster than pip, but does not read pip's
# configuration, so pip takes over wherever uv fails.
install = $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode $(1) \
	|| $(BIN)/python -m pip install --quiet $(1)

.PHONY: install demo test lint soak bench pins

install: .venv/.installed

demo: .venv/.installed
	@exec $(BIN)/bacs demo $(ARGS)

test: .venv/.dev-installed
	$(BIN)/pytest $(ARGS)

lint: .venv/.dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 include/sql
	$(BIN)/lint-imports

soak: .venv/.dev-installed
	$(BIN)/python -m tests.simulation.soak $(ARGS)

bench: .venv/.dev-installed
	$(BIN)/python -m benchmarks $(ARGS)

pins: .venv/.installed
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		--extra demo pyproject.toml -o requirements.txt
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate \
		--group dev -c requirements.txt -o requirements-dev.txt

.venv/.installed: requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: try make PYTHON=python3.11")'
	@echo "Installing into .venv"
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@$(BIN)/python -m pip install --quiet uv || true
	@$(call install,-r requirements.txt -e .)
	@touch $@

.venv/.dev-installed: requirements-dev.txt .venv/.installed
	@$(call install,-r requirements-dev.txt)
	@touch $@
