# Everything that is built goes to out/, the package into out/library.
export PATH := $(PATH):$(HOME)/.cargo/bin
export R_LIBS := $(CURDIR)/out/library$(if $(R_LIBS),:$(R_LIBS))
# Every installation keeps its compiled crates here, so one compilation serves them all.
export IWN_TARGET_DIR := $(CURDIR)/out/cargo/engine
BENCHMARKS ?= speed quality directed write repeats recovery stability regions scaling write

.PHONY: demo test install quick-install dist check bench fuzz document site setup setup-dev clean
.NOTPARALLEL:

demo: quick-install
	@Rscript tools/dev/demo.R

test: setup-dev
	@rm -rf out/test
	@$(MAKE) --silent --jobs --keep-going --file tools/dev/test.mk || true
	@sh tools/dev/tally.sh $$($(MAKE) --silent --file tools/dev/test.mk list)

install: dist
	R CMD INSTALL --library=out/library out/iwn_*.tar.gz

# Without the vignettes, and so without the packages that build them.
quick-install: setup
	@sh tools/dev/stage.sh out/dist/iwn
	R CMD INSTALL --library=out/library out/dist/iwn

dist: setup-dev
	@sh tools/dev/dist.sh

# As CRAN would: it compiles from nothing, and runs the tests and vignettes.
check: dist
	@IWN_TARGET_DIR= sh tools/dev/check.sh

bench: setup-dev quick-install out/python/ready
	@for name in $(BENCHMARKS); do Rscript bench/$$name.R || exit 1; done

fuzz: setup-dev quick-install
	@sh tools/dev/fuzz.sh

document: setup-dev quick-install
	Rscript tools/dev/document.R
	@$(MAKE) --no-print-directory quick-install
	Rscript tools/dev/readme.R

site: setup-dev quick-install
	Rscript tools/dev/site.R

setup:
	@sh tools/dev/setup.sh run

setup-dev:
	@sh tools/dev/setup.sh develop

out/python/ready:
	python3 -m venv out/python
	out/python/bin/pip install --quiet 'networkit>=11' leidenalg numpy
	touch $@

clean:
	rm -rf out
