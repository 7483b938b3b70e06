PYTHON ?= python3
BIN := .venv/bin
KERNELS := $(shell grep -rl --include='*.py' '^from mcmf_cli.native.types import' mcmf_cli)

# The tests that drive the kernels, and so run a second time, interpreted.
KERNEL_TESTS := tests/solvers tests/api/test_building.py tests/api/test_questions.py \
	tests/formats/test_formats.py tests/formats/test_reading.py \
	tests/formats/tables/test_whole.py tests/formats/tables/test_edges.py

.PHONY: install sample test test-slow lint benchmark wheels test-windows clean

install: .venv/installed

# The launcher that an older pip writes imports `re`, which takes longer than a judge's case.
$(BIN)/python:
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --upgrade pip

.venv/installed: pyproject.toml setup.py $(wildcard mcmf_cli/native/*.p*) $(KERNELS) | $(BIN)/python
	rm -f mcmf_cli/*.so
	$(BIN)/pip install --quiet --editable '.[test]'
	$(BIN)/python -m compileall -q mcmf_cli
	touch $@

sample: install
	$(BIN)/mcmf < samples/yosupo/two_routes.in

test: install
	$(BIN)/mcmf --version
	$(BIN)/pytest -q -n 3 --dist worksteal -m 'not slow'
	MCMF_INTERPRETED=1 $(BIN)/pytest -q -n auto --dist worksteal -m 'not on_source' $(KERNEL_TESTS)

test-slow: install
	$(BIN)/pytest -q -n 4 --dist worksteal -m slow

lint: install
	$(BIN)/pip install --quiet 'ruff>=0.17,<0.18' 'mypy>=2.5,<3' types-setuptools types-psutil
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32

benchmark: install
	$(BIN)/python -m benchmarks.run $(OPTIONS)

wheels: .venv/release-tools
	$(BIN)/python release/wheels.py

test-windows: .venv/release-tools
	$(BIN)/python release/wine.py

.venv/release-tools: .venv/installed
	$(BIN)/pip install --quiet abi3audit auditwheel build patchelf twine unearth wheel
	touch $@

clean:
	rm -rf .venv build dist *.egg-info mcmf_cli/*.so
