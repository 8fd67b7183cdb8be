# The steps of `make test`. Each starts as soon as those that it needs have passed.
# The longest chain is tarball, install, r-tests, so the others run under `nice`.

STEPS = tarball install r-tests-odd r-tests-even r-cmd-check lintr generated layers \
  rustfmt cargo-check clippy rust-tests
STEP = bash tools/dev/step.sh $@

# Debug information and incremental state only slow these builds down.
CARGO = env CARGO_TARGET_DIR=out/cargo/checks CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false cargo
PACKAGE = --manifest-path src/rust/Cargo.toml
# Without its default feature the fuzzer compiles no C++. Its lock file is left free to
# follow the engine's version and dependencies.
FUZZER = --manifest-path fuzz/Cargo.toml --no-default-features

.PHONY: all list $(STEPS)

all: $(STEPS)

list:
	echo $(STEPS)

tarball:
	$(STEP) 'sh tools/dev/dist.sh'

install: tarball
	$(STEP) 'R CMD INSTALL --library=out/library out/iwn_*.tar.gz'

r-tests-odd r-tests-even: install
	$(STEP) 'Rscript tools/dev/test.R $(@:r-tests-%=--%)'

# The tests have steps of their own, building the tarball ran the vignettes, and lintr
# and layers run codetools. `make check` leaves nothing out.
r-cmd-check: install
	R_COMPILE_PKGS=0 R_ENABLE_JIT=0 _R_CHECK_USE_CODETOOLS_=false \
	  $(STEP) 'sh tools/dev/check.sh --no-tests --no-vignettes'

# lintr looks names up in the installed package.
lintr: install
	nice $(STEP) 'Rscript tools/dev/lint.R'

generated: install
	nice $(STEP) 'sh tools/dev/current.sh'

layers:
	nice $(STEP) 'Rscript tools/dev/layers.R'

rustfmt:
	nice $(STEP) '$(CARGO) fmt --all --check $(PACKAGE)' \
	  '$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml'

cargo-check:
	nice $(STEP) '$(CARGO) check --quiet --locked --workspace $(PACKAGE)' \
	  '$(CARGO) check --quiet $(FUZZER)'

clippy:
	nice $(STEP) '$(CARGO) clippy --quiet --locked --workspace --all-targets $(PACKAGE) -- -D warnings' \
	  '$(CARGO) clippy --quiet $(FUZZER) -- -D warnings'

# Asking for the workspace lets this share the procedural macros that the checks compile.
rust-tests:
	nice $(STEP) '$(CARGO) test --quiet --locked --no-fail-fast --workspace $(PACKAGE)'
