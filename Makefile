GO ?= go
# The linter is run by version, so that its dependencies stay out of go.mod.
GOLANGCI_LINT ?= $(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: run test lint build install

# Runs the cases on the reference and writes out/. Example: make run ARGS="5c --seed 7"
run:
	$(GO) run ./cmd/stmtest run $(ARGS)

test:
	$(GO) test ./...

lint:
	$(GO) vet ./...
	$(GOLANGCI_LINT) run --allow-parallel-runners ./...

build:
	CGO_ENABLED=0 $(GO) build -trimpath -o bin/ ./cmd/stmtest

install:
	CGO_ENABLED=0 $(GO) install -trimpath ./cmd/stmtest
