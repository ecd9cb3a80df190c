PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
export OPENBLAS_NUM_THREADS := 1

.PHONY: run test test-browser test-cluster test-package lint docs bench sweep

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable '.[mpich,dev]'
	touch $@

run: $(VENV)/installed
	$(BIN)/parallel-gear run jobs/nasa_spur.yaml -o out -n 2

test: $(VENV)/installed
	MPIEXEC_TIMEOUT=300 $(BIN)/mpiexec -n 3 $(BIN)/python -m mpi4py -m pytest -q -x --only-mpi \
		-p no:cacheprovider tests/parallel/test_on_ranks.py
	$(BIN)/python -m pytest -q --numprocesses 2 --dist loadfile

# Without a Chromium on PATH it installs Debian's, which needs root.
test-browser: $(VENV)/installed
	tests/browser/install.sh
	$(BIN)/python -m pytest -q tests/browser

test-package: $(VENV)/installed
	$(BIN)/python -m pytest -q tests/package

# Installs Debian packages, so it needs root.
test-cluster:
	PYTHON=$(PYTHON) tests/cluster/install.sh .venv-cluster
	.venv-cluster/bin/python -m pytest -q tests/cluster

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: $(VENV)/installed
	$(BIN)/python docs/job_tables.py

bench: $(VENV)/installed
	$(BIN)/python -m benchmarks

sweep: $(VENV)/installed
	$(BIN)/python -m benchmarks.sweep
