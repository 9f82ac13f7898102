# `make serve` and `make test` install what they need. `scripts/setup` says what that is.

PORT ?= 8080

# Runs a command with the tools that set-up installed first on its PATH.
with_tools := scripts/with-tools

.PHONY: serve build test lint test-rust test-scripts test-browser test-firefox test-webkit test-latex bench fuzz setup setup-browser setup-z3

serve: build
	node www/serve.js $(PORT)

build: setup
	scripts/build

# Most of the release build uses one core, so the other checks run beside it.
test: setup-browser setup-z3
	$(MAKE) --jobs=2 test-browser lint test-rust test-scripts

lint: setup
	$(with_tools) cargo fmt --check
	$(with_tools) cargo clippy --locked --all-targets --all-features -- -D warnings
	$(with_tools) cargo clippy --locked --target wasm32-unknown-unknown --features web --bin app -- -D warnings
	$(with_tools) eslint --config www/eslint.config.js --max-warnings 0 www tests
	$(with_tools) tsc --project www
	$(with_tools) tsc --project www/tsconfig.bundler.json

test-rust: setup setup-z3
	$(with_tools) cargo test --locked

test-scripts:
	node --test tests/scripts/*.test.mjs

test-browser: build setup-browser
	$(with_tools) playwright test --config tests/browser

# These two are not part of `test`, so that set-up needs one browser only. Each says what it lacks.
test-firefox: build
	$(with_tools) node tests/journey/firefox.mjs

test-webkit: build
	$(with_tools) node tests/journey/webkit.mjs

# Not part of `test`, so that set-up needs no TeX.
test-latex:
	scripts/compile-latex

# Such as `make bench BENCH="speed memory"`. tests/bench/run.mjs lists the sections.
# BENCH_BESIDE names the folder of another build, whose loading is timed in the same run.
bench: build setup-browser
	$(with_tools) node tests/bench/run.mjs $(if $(BENCH_BESIDE),--beside "$(BENCH_BESIDE)") $(BENCH)

fuzz:
	scripts/fuzz

setup:
	@scripts/setup

setup-browser: setup
	@scripts/setup-browser

setup-z3:
	@scripts/setup-z3
