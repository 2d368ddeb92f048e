# Every target sets itself up: see scripts/setup.

GO := scripts/go
GOLANGCI_LINT := .cache/bin/golangci-lint
export MAQUETTE_GLTF_VALIDATOR := $(CURDIR)/.cache/node_modules/gltf-validator

# cgo tells C's functions from its types by compiling "name *__cgo_undefined__2;" for each. GCC answers every failure with
# a search for a similar spelling, which takes five minutes over Dear ImGui. This makes it fail at once, on syntax.
export CGO_CFLAGS ?= -O1 -D__cgo_undefined__2=const(pointer)
export CGO_CXXFLAGS ?= -O1

.PHONY: run build test lint screenshots check-blender clean

# Open the editor. Pass it arguments with ARGS="--scale 2 body.avatar".
run: build
	./maquette $(ARGS)

build:
	@scripts/setup run
	$(GO) build -o maquette .

test:
	@scripts/setup test
	$(GO) test -timeout 30m ./...

lint:
	@scripts/setup lint
	$(GO) vet ./...
	PATH="$$($(GO) env GOROOT)/bin:$$PATH" $(GOLANGCI_LINT) run --allow-parallel-runners

# Rewrite screenshots/ from the real window.
screenshots:
	@scripts/setup test
	MAQUETTE_SCREENSHOTS="$(CURDIR)/screenshots" $(GO) test -count=1 -run Screenshot ./ui_test

# Import exported rigs into Blender and compare them with the viewport. Too large a download for CI.
check-blender:
	@command -v blender >/dev/null || { echo "Install Blender first. On Debian: apt-get install --no-install-recommends blender python3-numpy" >&2; exit 1; }
	MAQUETTE_BLENDER=blender $(GO) test -count=1 -v -run Blender ./latent/export

clean:
	rm -rf maquette .cache
