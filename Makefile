# `make serve` and `make test` install what they need. `scripts/setup` says what that is.

PORT ?= 8080

# Runs a command with the tools that set-up installed first on its PATH.
with_tools := scripts/with-tools

.PHONY: serve build test lint test-rust test-browser test-firefox test-latex bench fuzz setup setup-browser setup-z3

serve: build
	node www/serve.js $(PORT)

build: setup
	$(with_tools) trunk build

test: lint test-rust test-browser

lint: setup
	$(with_tools) cargo fmt --check
	$(with_tools) cargo clippy --locked --all-targets --all-features -- -D warnings
	$(with_tools) cargo clippy --locked --target wasm32-unknown-unknown --features web --bin app -- -D warnings
	$(with_tools) eslint --config www/eslint.config.js --max-warnings 0 www tests
	$(with_tools) tsc --project www

test-rust: setup setup-z3
	$(with_tools) cargo test --locked

test-browser: build setup-browser
	$(with_tools) playwright test --config tests/browser

# Not part of `test`, so that set-up needs one browser only. It uses the Firefox on PATH, or $FIREFOX.
test-firefox: build
	$(with_tools) node tests/firefox/journey.mjs

# Not part of `test`, so that set-up needs no TeX.
test-latex:
	scripts/compile-latex

# Such as `make bench BENCH="speed memory"`. tests/bench/run.mjs lists the sections.
bench: build setup-browser
	$(with_tools) node tests/bench/run.mjs $(BENCH)

fuzz:
	scripts/fuzz

setup:
	@scripts/setup

setup-browser: setup
	@scripts/setup-browser

setup-z3:
	@scripts/setup-z3
