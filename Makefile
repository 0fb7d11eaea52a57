# Each target sets up what it needs, in .venv.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint gallery notebook benchmarks

demo: .venv/.has-base
	$(BIN)/morphq plot zeros -m 8 -o demo/zeros-8.png
	$(BIN)/morphq plot zeros -m 256 -o demo/zeros-256.png
	$(BIN)/morphq animate zeros -o demo/zeros.mp4
	$(BIN)/morphq animate morph -m 4 -o demo/morph.mp4

test: .venv/.has-test
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal

# The explorer's part needs npm.
lint: .venv/.has-lint explorer/node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pyright
	cd explorer && npm run --silent lint

# The committed pictures in gallery/. The explorer's needs Chromium.
gallery: .venv/.has-test
	$(BIN)/python docs/tools/make_gallery.py

notebook: .venv/.has-test
	$(BIN)/python docs/tools/make_notebook.py

benchmarks: .venv/.has-test
	for name in zeros queues figures films memory explorer; do \
		$(BIN)/python benchmarks/$$name.py || exit; \
	done

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.has-base: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --disable-pip-version-check --editable .
	touch $@

.venv/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --disable-pip-version-check --quiet --editable ".[$*]"
	touch $@

explorer/node_modules: explorer/package.json
	cd explorer && npm install --no-package-lock --no-audit --no-fund
	touch $@
