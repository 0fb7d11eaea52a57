# Each target sets up what it needs, in .venv. Without make, as on Windows, see the README.
NEW_ENOUGH := -c 'import sys; sys.exit(sys.version_info < (3, 11))'
# A Mac's own python3 is too old, and a newer one is often installed beside it.
PYTHON ?= $(firstword $(shell for name in python3 python3.14 python3.13 python3.12 python3.11; do \
	$$name $(NEW_ENOUGH) 2>/dev/null && echo $$name && break; done) python3)
BIN := .venv/bin

.PHONY: demo test lint gallery benchmarks

demo: .venv/.has-base
	$(BIN)/morphq plot rays --theme dark -o demo/rays.png
	$(BIN)/morphq plot zeros -m 256 -o demo/zeros-256.png
	$(BIN)/morphq animate rays --theme dark -o demo/rays.mp4
	$(BIN)/morphq animate morph -m 4 -o demo/morph.mp4

# Bytecode is kept, or each of the tests' many processes would compile morphq afresh.
# FULL=1 adds every shape of page, Firefox, the installs, and the further cases of slow tests.
test: .venv/.has-test
	PYTHONDONTWRITEBYTECODE= OPENBLAS_NUM_THREADS=1 \
		$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=worksteal $(if $(FULL),--full)

# The part for the web pages needs npm.
lint: .venv/.has-lint node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pyright
	npm run --silent lint

# The committed pictures in gallery/. The explorer's needs Chromium.
gallery: .venv/.has-test
	$(BIN)/python docs/tools/make_gallery.py

benchmarks: .venv/.has-test
	for name in zeros queues startup figures films own_film sizes memory decks videos explorer; do \
		$(BIN)/python benchmarks/$$name.py || exit; \
	done

# Stamped only when whole, so that what a failed try left behind is made again.
.venv/.is-sound:
	@$(BIN)/python $(NEW_ENOUGH) 2>/dev/null && $(BIN)/python -c 'import pip' 2>/dev/null || { \
		"$(PYTHON)" $(NEW_ENOUGH) 2>/dev/null || { \
			echo "morphq needs Python 3.11 or later, and $(PYTHON) is" \
				"$$("$(PYTHON)" --version 2>/dev/null || echo missing)." \
				"Install a newer one, or name it: make PYTHON=/path/to/python3" >&2; \
			exit 1; }; \
		"$(PYTHON)" -m venv --clear .venv; }
	@touch $@

.venv/.has-base: pyproject.toml | .venv/.is-sound
	$(BIN)/python -m pip install --disable-pip-version-check --editable .
	touch $@

.venv/.has-%: pyproject.toml | .venv/.is-sound
	$(BIN)/python -m pip install --disable-pip-version-check --quiet --editable ".[$*]"
	touch $@

node_modules: package.json
	npm install --no-package-lock --no-audit --no-fund
	touch $@
