# Every target installs the pinned tools that it needs, under .tools.

PYTHON ?= python3
GOLANGCI_VERSION := v2.15.0
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

VENV := .tools/venv
GOLANGCI := .tools/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
NEED := PYTHON=$(PYTHON) bash .ci/need
PIP := $(VENV)/bin/python -m pip install --quiet --disable-pip-version-check

.PHONY: build test lint test-go test-python test-tex bench notebooks screenshots dist clean need-test need-tex

build:
	@$(NEED) go
	go build -o gramatika .

test: need-test lint test-go test-python

lint: $(GOLANGCI) $(VENV)/tests.installed
	go vet ./...
	GOOS=windows go vet . ./kernel/... ./install/...
	$(GOLANGCI) run
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy

test-go: need-test
	go test -race -timeout 30m ./...

test-python: need-test build $(VENV)/tests.installed
	$(VENV)/bin/pytest -m 'not tex'

test-tex: need-tex build $(VENV)/tests.installed
	$(VENV)/bin/pytest -m tex

# ONLY names modules of bench/, as in: make bench ONLY=kernel
bench: build $(VENV)/bench.installed
	$(VENV)/bin/python -m bench $(ONLY)

# Runs the course, and stores its outputs.
notebooks: build
	for notebook in notebooks/*.ipynb; do ./gramatika run -o $$notebook $$notebook >/dev/null || exit; done

screenshots: need-test build $(VENV)/tests.installed
	$(VENV)/bin/python -m tests.support.screenshots docs/images

dist: $(VENV)/tests.installed
	rm -rf dist
	for platform in $(PLATFORMS); do \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} $(VENV)/bin/python -m build --wheel || exit; \
	done

clean:
	rm -rf gramatika dist .tools

need-test need-tex: need-%:
	@$(NEED) go $*

$(GOLANGCI):
	@$(NEED) go
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(VENV)/tests.installed: tests/requirements.txt
	@$(NEED) python
	$(PYTHON) -m venv $(VENV)
	$(PIP) -r $<
	touch $@

$(VENV)/bench.installed: bench/requirements.txt $(VENV)/tests.installed
	$(PIP) -r $<
	touch $@
