# Every target sets itself up: see scripts/setup.

GO := scripts/go
GOLANGCI_LINT := .cache/bin/golangci-lint
export MAQUETTE_GLTF_VALIDATOR := $(CURDIR)/.cache/node_modules/gltf-validator

# cgo tells C's functions from its types by compiling "name *__cgo_undefined__2;" for each. GCC answers every failure with
# a search for a similar spelling, which takes five minutes over Dear ImGui. This makes it fail at once, on syntax.
export CGO_CFLAGS ?= -O1 -D__cgo_undefined__2=const(pointer)
export CGO_CXXFLAGS ?= -O1

PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
VERSION ?= $(shell scripts/version)

.PHONY: run build install dist test lint screenshots check-blender check-tuning check-long-day check-portable fuzz clean

# Open the editor. Pass it arguments with ARGS="--scale 2 body.avatar".
run: build
	./maquette $(ARGS)

build:
	@scripts/setup run
	$(GO) build -ldflags "-s -X maquette/app/cli.buildVersion=$(VERSION)" -o maquette .

install: build
	scripts/install "$(DESTDIR)$(PREFIX)"
	@echo "Installed $(PREFIX)/bin/maquette"

# Write a .tar.gz and a .deb into dist/.
dist: build
	scripts/dist $(VERSION)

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

# Fine-tune the body model on simulated scans, and measure it before and after. Needs MAQUETTE_TESTDATA.
check-tuning:
	mkdir -p .cache
	MAQUETTE_TUNED_MODEL="$(CURDIR)/.cache/tuned.model" $(GO) test -count=1 -v -timeout 0 -run FineTuning ./latent/train

# A day of random use of the window: many times longer than make test's.
check-long-day:
	@scripts/setup test
	MAQUETTE_ACTIONS=2000 $(GO) test -count=1 -v -timeout 0 -run LongDay ./ui_test

# Compile the packages that need no OpenGL for other machines.
check-portable:
	for target in linux/arm64 windows/amd64 darwin/arm64; do \
		CGO_ENABLED=0 GOOS=$${target%/*} GOARCH=$${target#*/} $(GO) build ./assets ./internal/... ./latent/... || exit 1; \
	done

# Run every fuzz test for FUZZTIME.
FUZZTIME ?= 2m
fuzz:
	git grep -o '^func Fuzz[A-Za-z0-9]*' -- '*_test.go' | while IFS=' ' read -r file name; do \
		$(GO) test -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZTIME) "./$${file%/*}" || exit 1; \
	done

clean:
	rm -rf maquette .cache dist
