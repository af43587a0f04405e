PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
PACKAGES := $(addprefix -p lietables.,algebra lookup generator render cli)

.PHONY: tables test lint bench fuzz standard

tables: $(READY)
	$(BIN)/lietables generate appendix -o build/appendix.h5
	$(BIN)/lietables render appendix --db build/appendix.h5 -o build/appendix --format latex --format html \
		$(if $(shell command -v pdflatex),--format pdf)

test: $(READY)
	$(BIN)/pytest --numprocesses 2 --dist worksteal

lint: $(READY) build/types/lietables
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	MYPYPATH=build/types $(BIN)/mypy $(PACKAGES)

bench: $(READY)
	$(BIN)/python benchmarks/queries.py
	$(BIN)/python benchmarks/sweeps.py
	$(BIN)/python benchmarks/lookups.py

fuzz: $(READY)
	$(BIN)/pytest tests/algebra/test_notation.py tests/lookup/test_checking.py --hypothesis-profile long

standard: $(READY)
	$(BIN)/lietables generate standard -o tables/standard.h5 --fresh

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@

# Type checkers and editors need a folder with the package's name.
build/types/lietables:
	mkdir -p build/types
	ln -sfn ../.. $@
