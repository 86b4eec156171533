PYTHON ?= python3
BIN := .venv/bin

# uv installs the pinned set several times faster than pip, but does not read pip's
# configuration, so pip takes over wherever uv fails.
install = $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode $(1) \
	|| $(BIN)/python -m pip install --quiet $(1)
pin = $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate
in_parallel = $(BIN)/pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder

# Each of these starts or kills services, which takes longer than hundreds of other tests.
SERVICES := tests/demo tests/airflow/test_scheduler.py tests/monitor/test_airflow.py \
	tests/page/test_browser.py tests/crashes
# These live through weeks or months, a day at a time.
STORIES := tests/cures tests/simulation/test_simulation.py tests/airflow/test_dag_runs.py

.PHONY: install demo lint schema soak mutants bench pins
.PHONY: test test-stories test-services test-deploy test-celery

install: .venv/.installed

demo: .venv/.installed
	@exec $(BIN)/bacs demo $(ARGS)

test: .venv/.dev-installed
	$(in_parallel) $(addprefix --ignore=,$(STORIES) $(SERVICES) tests/deploy) $(ARGS)

test-stories: .venv/.dev-installed
	$(in_parallel) $(STORIES) $(ARGS)

test-services: .venv/.dev-installed
	$(in_parallel) $(SERVICES) $(ARGS)

test-deploy: .venv/.dev-installed
	$(BIN)/pytest tests/deploy --ignore tests/deploy/test_celery.py $(ARGS)

test-celery: .venv/.dev-installed
	$(BIN)/pytest tests/deploy/test_celery.py $(ARGS)

lint: .venv/.dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 include/sql
	$(BIN)/lint-imports

schema: .venv/.dev-installed
	$(BIN)/python -m tests.schema.generate

soak: .venv/.dev-installed
	$(BIN)/python -m tests.simulation.soak $(ARGS)

mutants: .venv/.dev-installed
	$(BIN)/python -m tests.simulation.mutants $(ARGS)

bench: .venv/.dev-installed
	$(BIN)/python -m benchmarks $(ARGS)

# The image's set comes first, so that requirements.txt also suits an Airflow that has its providers.
pins: .venv/.installed
	$(pin) --group image pyproject.toml -o deploy/requirements.txt
	$(pin) --extra demo pyproject.toml -c deploy/requirements.txt -o requirements.txt
	$(pin) --group dev -c requirements.txt -o requirements-dev.txt

.env:
	$(PYTHON) deploy/new_env.py $@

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
