# `make bench`. Each section of docs/benchmarks.md adds its JSON files to BENCH_FIGURES, and a
# module to SECTIONS in report.py that turns them into plots and tables.

BENCH := $(BUILD)/bench
BENCH_FIGURES :=

# The core.

BENCH_CORE := $(BUILD)/tools/bench-core
BENCH_CORE_SOURCES := sim/bench/core_main.cpp sim/bench/measure.cpp
# The time goes into the models, so these are compiled for a quick build.
BENCH_CORE_CXXFLAGS = $(PROJECT_CXXFLAGS) -O0

$(call cxx_objects,bench-core,$(BENCH_CORE_SOURCES),BENCH_CORE_CXXFLAGS,$(HOST_NEEDS) need-cli11)
$(call cxx_program,$(BENCH_CORE),$(call objects,$(BENCH_CORE_SOURCES)) \
  $(SIM_LIBRARIES),VERILATED_LDLIBS)

BENCH_CORE_w32 := --width 32 \
                  $(foreach isa,restricted multiply scan,$(addprefix $(isa)/,paper tuned serial))
BENCH_CORE_w64 := --width 64 --select-only multiply/tuned scan/tuned scan/serial
BENCH_FIGURES += $(BENCH)/core-w32.json $(BENCH)/core-w64.json

$(BENCH)/core-%.json: $(BENCH_CORE) sim/bench/bench.mk
	$(call say,BENCH,$@)
	$(Q)$(BENCH_CORE) $(BENCH_CORE_$*) >$@

# The page.

NEEDS_bench-figures := $(UWRAM_NEEDS)
NEEDS_bench := $(UWRAM_NEEDS) need-python

.PHONY: bench bench-figures
bench-figures: $(BENCH_FIGURES) ## Measure, and leave the figures as JSON in build/bench

bench: $(BENCH_FIGURES) | $(call pypi,plot) ## Measure, then redraw docs/benchmarks.md
	$(call say,PLOT,docs/benchmarks.md)
	$(Q)MPLCONFIGDIR=$(BENCH)/matplotlib $(VENV)/bin/python -B sim/bench/report.py $(BENCH) \
	  docs/benchmarks.md

# mypy reads matplotlib's types.
lint-mypy: | $(call pypi,plot)
