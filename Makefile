# Everything that is built goes to out/, the package into out/library.
export PATH := $(PATH):$(HOME)/.cargo/bin
export R_LIBS := $(CURDIR)/out/library$(if $(R_LIBS),:$(R_LIBS))
TARGET_DIR := $(CURDIR)/out/target
BENCHMARKS ?= search read stability recovery scaling

.PHONY: demo test dist check bench fuzz document site install setup setup-dev clean
.NOTPARALLEL:

demo: install
	@Rscript tools/dev/demo.R

test: setup-dev install
	@CARGO_TARGET_DIR="$(TARGET_DIR)" bash tools/dev/test.sh

dist: setup-dev install
	@sh tools/dev/dist.sh

check: dist
	@sh tools/dev/check.sh

bench: setup-dev install out/python/ready
	@for name in $(BENCHMARKS); do Rscript bench/$$name.R || exit 1; done

fuzz: setup-dev install
	@sh tools/dev/fuzz.sh

document: setup-dev install
	Rscript tools/dev/document.R
	@$(MAKE) --no-print-directory install
	Rscript tools/dev/readme.R

site: setup-dev install
	Rscript tools/dev/site.R

install: setup
	@mkdir -p out/library
	IWN_TARGET_DIR="$(TARGET_DIR)" R CMD INSTALL --preclean --clean --library=out/library .

setup:
	@sh tools/dev/setup.sh run

setup-dev:
	@sh tools/dev/setup.sh develop

out/python/ready:
	python3 -m venv out/python
	out/python/bin/pip install --quiet 'networkit>=11' numpy
	touch $@

clean:
	rm -rf out
