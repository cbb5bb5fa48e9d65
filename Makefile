GO ?= go
# The linter is run by version, so that its dependencies stay out of go.mod.
GOLANGCI_LINT ?= $(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
# In a clone, the binary carries its version and commit, whatever GOFLAGS says.
STAMP := $(if $(shell git rev-parse HEAD 2>/dev/null),-buildvcs=true)

.PHONY: run test bench lint guard build install dist

# Runs the cases on the reference and writes out/. Example: make run ARGS="5c --seed 7"
run:
	$(GO) run $(STAMP) ./cmd/stmtest run $(ARGS)

# lint runs go vet.
test:
	$(GO) test -vet=off ./...

bench:
	$(GO) test ./cmd/stmtest -run '^$$' -bench . -benchtime 10s

lint:
	$(GO) vet ./...
	GOOS=windows $(GO) vet ./...
	GOOS=darwin $(GO) vet ./...
	$(GOLANGCI_LINT) run --allow-parallel-runners ./...

# Shows that what each release promised still holds. See docs/releases.md.
guard:
	$(GO) run ./internal/tools/guard

build:
	CGO_ENABLED=0 $(GO) build -trimpath $(STAMP) -o bin/ ./cmd/stmtest

install:
	CGO_ENABLED=0 $(GO) install -trimpath $(STAMP) ./cmd/stmtest

# Writes the archives and SHA256SUMS to dist/. Example: make dist TARGETS="linux/amd64 windows/amd64"
dist:
	$(GO) run ./internal/tools/dist $(TARGETS)
