# Each target makes its own virtual environment, so a fresh machine needs only Python 3.11 or later.
PYTHON ?= python3
RUN := .venv/bin
DEV := .venv-dev/bin

.PHONY: demo test test-windows test-zip lint bench wheels zip docs manual screenshots

demo: .venv/ready
	$(RUN)/ropeinspect demo demo

# Many tests start the program afresh, and without bytecode each would compile it all again.
test: .venv-dev/ready
	PYTHONDONTWRITEBYTECODE= $(DEV)/python -m pytest -q -n auto --dist worksteal

# TESTS narrows the run, as in: make test-windows TESTS=tests/cli
test-windows:
	$(PYTHON) -m scripts.under_wine tests $(TESTS)

test-zip:
	$(PYTHON) -m scripts.under_wine zip

lint: .venv-dev/ready
	$(DEV)/ruff check .
	$(DEV)/ruff format --check .
	$(DEV)/mypy
	$(DEV)/lint-imports

bench: .venv-dev/ready
	$(DEV)/python -m benchmarks.run

wheels: .venv/ready
	$(RUN)/python -m pip wheel --quiet --wheel-dir wheels .

zip:
	$(PYTHON) scripts/build_zip.py

docs: .venv-dev/ready
	$(DEV)/python scripts/write_reference.py
	$(DEV)/python scripts/write_calculator_docs.py
	$(DEV)/python scripts/draw_pictures.py

manual: .venv-dev/ready
	$(DEV)/python scripts/write_manual.py dist/manual

screenshots: .venv-dev/ready
	$(DEV)/python -m scripts.write_screenshot
	$(DEV)/python -m scripts.draw_phone
	$(DEV)/python scripts/draw_documents.py

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(RUN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv-dev/ready: pyproject.toml
	$(PYTHON) -m venv .venv-dev
	$(DEV)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev,postgres]"
	touch $@
