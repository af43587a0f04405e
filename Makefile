PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: tables test quick lint bench growth fuzz standard

tables: $(READY)
	$(BIN)/lietables generate appendix -o build/appendix.h5
	$(BIN)/lietables render appendix --db build/appendix.h5 -o build/appendix --format latex --format html \
		$(if $(shell command -v pdflatex),--format pdf)

# Two workers fill the cores, and threads of BLAS that wait for one make some tests ten times slower.
test: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist worksteal

quick: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --quiet --numprocesses 2 --dist worksteal -m "not slow"

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

bench: $(READY)
	$(BIN)/python benchmarks/waiting.py
	$(BIN)/python benchmarks/queries.py
	$(BIN)/python benchmarks/sweeps.py
	$(BIN)/python benchmarks/lookups.py
	$(BIN)/python benchmarks/schur.py
	$(BIN)/python benchmarks/colour.py
	$(BIN)/python benchmarks/general.py
	$(BIN)/python benchmarks/models.py
	$(BIN)/python benchmarks/couplings.py
	$(BIN)/python benchmarks/manuscripts.py

growth: $(READY)
	nice $(BIN)/python benchmarks/growth.py $(GROWTH)

fuzz: $(READY)
	$(BIN)/pytest tests/test_fuzz.py tests/algebra/notation tests/manuscripts --hypothesis-profile long

standard: $(READY)
	$(BIN)/lietables generate standard -o tables/standard.h5 --fresh

# The version is read from __init__.py when the package is installed.
$(READY): pyproject.toml __init__.py
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
