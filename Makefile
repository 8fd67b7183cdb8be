# Everything that is built goes to out/, the package into out/library.
export PATH := $(PATH):$(HOME)/.cargo/bin
export R_LIBS := $(CURDIR)/out/library$(if $(R_LIBS),:$(R_LIBS))
export CARGO_TARGET_DIR := $(CURDIR)/out/target

.PHONY: demo test install setup setup-dev document clean

demo: setup
	@$(MAKE) --no-print-directory install
	@Rscript tools/dev/demo.R

test: setup-dev
	@bash tools/dev/test.sh

setup:
	@sh tools/dev/setup.sh run

setup-dev:
	@sh tools/dev/setup.sh develop

install:
	@mkdir -p out/library
	IWN_TARGET_DIR="$(CARGO_TARGET_DIR)" R CMD INSTALL --clean --library=out/library .

document: install
	Rscript tools/dev/document.R

clean:
	rm -rf out
