PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test test-slow lint packaging sweep bench gallery

# Each stamp stands for one set of extras, installed into the same environment.
$(VENV)/.with-%: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".$(if $(filter core,$*),,[$*])"
	touch $@

.PRECIOUS: $(VENV)/.with-%

demo: $(VENV)/.with-core
	$(BIN)/python examples/demo.py demo

test: $(VENV)/.with-test
	$(BIN)/python -m pytest -n auto --dist loadfile -q -m "not slow"

test-slow: $(VENV)/.with-test
	$(BIN)/python -m pytest -n auto --dist loadfile -q -m slow

lint: $(VENV)/.with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/basedpyright --pythonpath $(BIN)/python

packaging: $(VENV)/.with-dev
	bash .ci/installs $(BIN)/python

sweep: $(VENV)/.with-test
	$(BIN)/kingpost check --seeds 1000 --units SI --out kingpost-check/si
	$(BIN)/kingpost check --seeds 1000 --units US --out kingpost-check/us
	KINGPOST_SWEEP=1000 $(BIN)/python -m pytest -n auto -q -m sweep

bench: $(VENV)/.with-bench
	$(BIN)/python benchmarks/solve.py
	$(BIN)/python benchmarks/variant.py
	$(BIN)/python benchmarks/marking.py
	$(BIN)/python benchmarks/scale.py
	$(BIN)/python benchmarks/simulated_class.py --seeds 12 --first-seed 501
	$(BIN)/python benchmarks/notebooks.py
	$(BIN)/python benchmarks/site_load.py
	$(BIN)/python benchmarks/marked_assignments.py
	$(BIN)/python benchmarks/long_paper.py
	$(BIN)/python benchmarks/large_structures.py

gallery: $(VENV)/.with-core
	$(BIN)/python docs/make_gallery.py
