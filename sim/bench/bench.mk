# `make bench`. Each measurement leaves a JSON file in build/bench. record.py puts what the manual
# needs of it into docs/data, from which the tables and plots are made.

BENCH := $(BUILD)/bench
BENCH_FIGURES :=

# The core.

BENCH_CORE := $(BUILD)/tools/bench-core
BENCH_CORE_SOURCES := sim/bench/core_main.cpp sim/bench/measure.cpp
# The time goes into the models, so these are compiled for a quick build.
BENCH_CORE_CXXFLAGS = $(PROJECT_CXXFLAGS) -O0

$(call sim_program,$(BENCH_CORE),bench-core,$(BENCH_CORE_SOURCES),BENCH_CORE_CXXFLAGS)

# The same program around a compact core, which the tests use too.
$(call design_model,compact_w32,core,WordBits=32 LogCapacity=12 Compact=1 $(EVERY_UNIT) ZeroedRams=1)
$(call quick_to_compile,compact_w32)
$(call design_list,compact,compact_w32)
$(call cxx_program,$(BENCH_CORE)-compact,$(call unit,bench-core) $(call simulating,compact,compact_w32),VERILATED_LDLIBS)

BENCH_CORE_w32 := --width 32 scan/compact \
                  $(foreach isa,restricted multiply scan,$(addprefix $(isa)/,paper tuned serial))
BENCH_CORE_w64 := --width 64 --select-only multiply/tuned scan/tuned scan/serial
BENCH_FIGURES += $(BENCH)/core-w32.json $(BENCH)/core-w64.json $(BENCH)/compact-w32.json

$(BENCH)/core-%.json: $(BENCH_CORE) sim/bench/bench.mk
	$(call say,BENCH,$@)
	$(Q)$(BENCH_CORE) $(BENCH_CORE_$*) >$@

$(BENCH)/compact-w32.json: $(BENCH_CORE)-compact sim/bench/bench.mk
	$(call say,BENCH,$@)
	$(Q)$< $(BENCH_CORE_w32) >$@

# The examples, whose plots are in docs/algorithms.md.

BENCH_EXAMPLES := $(BENCH)/range-minimum.json $(BENCH)/predecessor.json
BENCH_FIGURES += $(BENCH_EXAMPLES)

$(BENCH)/range-minimum.json: sim/bench/range_minimum_counts.py $(UWRAM) \
                             sw/examples/programs/range_minimum.uasm sim/bench/serial_minimum.uasm
$(BENCH)/predecessor.json: sim/bench/predecessor_counts.py $(UWRAM) \
                           sw/examples/programs/predecessor.uasm sim/bench/binary_search.uasm

$(BENCH_EXAMPLES): | need-python
	$(call say,BENCH,$@)
	$(Q)mkdir -p $(@D)
	$(Q)python3 -B $^ >$@

# The CPU baselines.

BENCH_CPU := $(BUILD)/tools/bench-cpu
BENCH_CPU_NEEDS := need-compiler need-fmt need-benchmark
# Some targets' compilers have no -march=native.
BENCH_CPU_OPT = -O3 $(call once,BENCH_NATIVE,$(CXX) -march=native -E -x c++ /dev/null \
                  &>/dev/null && echo -march=native)
BENCH_CPU_CXXFLAGS = $(PROJECT_CXXFLAGS) $(BENCH_CPU_OPT) \
                     -DUWRAM_COMPILER=$(call quote,"$(CXX_VERSION)") \
                     -DUWRAM_FLAGS=$(call quote,"$(subst ",,$(strip $(BENCH_CPU_OPT) $(CXXFLAGS)))")
BENCH_CPU_LDLIBS := -lbenchmark

$(call cxx_objects,bench-cpu,sim/bench/cpu_main.cpp,BENCH_CPU_CXXFLAGS,need-benchmark)
$(call cxx_program,$(BENCH_CPU),$(call objects,sim/bench/cpu_main.cpp),BENCH_CPU_LDLIBS)

# Times change from run to run, so they are always taken again, and after the core's sweep if that
# is wanted too. Interleaving keeps a busy moment from spoiling all of one figure's repetitions.
BENCH_TIMING := --benchmark_enable_random_interleaving=true --benchmark_format=json
BENCH_CPU_AFTER := $(if $(filter bench bench-figures,$(MAKECMDGOALS)),$(BENCH_FIGURES))
BENCH_FIGURES += $(BENCH)/cpu.json

$(BENCH)/cpu.json: $(BENCH_CPU) FORCE | $(BENCH_CPU_AFTER)
	$(call say,BENCH,$@)
	$(Q)$(BENCH_CPU) --benchmark_repetitions=7 $(BENCH_TIMING) >$@

# Whole jobs, on the CPU's trees and on the RTL of two published configurations.

BENCH_JOBS := $(BUILD)/tools/bench-jobs
BENCH_JOBS_MODELS := bench_sampler bench_coder
BENCH_JOBS_SOURCES := sim/bench/jobs_main.cpp sim/bench/engine_jobs.cpp sim/models/axis_host.cpp
BENCH_JOBS_LDLIBS = $(BENCH_CPU_LDLIBS) $(VERILATED_LDLIBS)
BENCH_ENGINE_CXXFLAGS = $(PROJECT_CXXFLAGS) -O1 -Isim/models $(VERILATED_CXXFLAGS) \
                        $(call model_includes,$(BENCH_JOBS_MODELS))

# $(call bench_model,NAME,CONFIG). constraints/report.mk sets the parameters after this file is read.
bench_model = $(call verilated_model,$1,fenwick_stream,rtl/fenwick_stream.f,, \
                $$(addprefix -G,$$($2.parameters))) \
              $(call quick_to_compile,$1)
$(call bench_model,bench_sampler,sampler-w32-n12-ecp5)
$(call bench_model,bench_coder,quick-coder-w16-n8-ecp5)

$(call cxx_objects,bench-jobs,sim/bench/jobs_main.cpp,BENCH_CPU_CXXFLAGS,need-benchmark)
$(call cxx_objects,bench-engine,sim/bench/engine_jobs.cpp,BENCH_ENGINE_CXXFLAGS, \
  $(VERILATOR_NEEDS) $(call model_headers,$(BENCH_JOBS_MODELS)))
$(call cxx_program,$(BENCH_JOBS),$(call objects,$(BENCH_JOBS_SOURCES)) \
  $(call model_libraries,$(BENCH_JOBS_MODELS)) $(VERILATED_RUNTIME) $(HOST_LIBRARY),BENCH_JOBS_LDLIBS)

BENCH_JOBS_AFTER := $(if $(BENCH_CPU_AFTER),$(BENCH_FIGURES))
BENCH_FIGURES += $(BENCH)/jobs.json

$(BENCH)/jobs.json: $(BENCH_JOBS) FORCE | $(BENCH_JOBS_AFTER)
	$(call say,BENCH,$@)
	$(Q)$(BENCH_JOBS) --benchmark_repetitions=21 $(BENCH_TIMING) >$@

# The simulated machines' own speed. These are times too, so they wait for the CPU baselines.

BENCH_SIMULATOR_AFTER := $(if $(BENCH_CPU_AFTER),$(BENCH_FIGURES))
BENCH_FIGURES += $(BENCH)/simulator.json

$(BENCH)/simulator.json: $(UWRAM) FORCE | need-python $(BENCH_SIMULATOR_AFTER)
	$(call say,BENCH,$@)
	$(Q)mkdir -p $(@D)
	$(Q)python3 -B sim/bench/simulator_times.py $(UWRAM) >$@

# The applications, on long tables.

BENCH_TABLES_AFTER := $(if $(BENCH_CPU_AFTER),$(BENCH_FIGURES))
BENCH_FIGURES += $(BENCH)/tables.json

$(BENCH)/tables.json: $(APPS) FORCE | need-python $(BENCH_TABLES_AFTER)
	$(call say,BENCH,$@)
	$(Q)mkdir -p $(@D)
	$(Q)python3 -B sim/apps/bench_tables.py $(APPS) >$@

# The system on a chip.

$(BENCH)/soc.json: soc
	$(Q)mkdir -p $(@D) && cp $(SOC)/report.json $@

# The core's area, block by block.

$(BENCH)/blocks.json: FORCE
	+$(Q)$(MAKE) --no-print-directory synth TOP=core W=16 LOGN=12 BLOCKS=1
	$(Q)mkdir -p $(@D) && cp $(FPGA)/core-w16-logn12-blocks/blocks.json $@

# The manual.

BENCH_TARGETS := bench $(addprefix bench-,core cpu jobs simulator examples tables soc blocks)
$(foreach goal,bench bench-figures bench-jobs,$(eval NEEDS_$(goal) := $(UWRAM_NEEDS) $(BENCH_CPU_NEEDS) need-python))
$(foreach goal,core simulator examples tables,$(eval NEEDS_bench-$(goal) := $(UWRAM_NEEDS) need-python))
NEEDS_bench-cpu := $(BENCH_CPU_NEEDS) need-python
NEEDS_bench-soc = $(NEEDS_soc)

.PHONY: $(BENCH_TARGETS) bench-compare bench-figures
bench-figures: $(BENCH_FIGURES) ## Measure, and leave the figures as JSON in build/bench
bench: $(BENCH_FIGURES) ## Measure, then update docs/data and the manual's tables and plots
bench-core: $(addprefix $(BENCH)/,core-w32.json core-w64.json compact-w32.json) ## The same for the core's cycles alone
bench-cpu: $(BENCH)/cpu.json ## The same for the CPU baselines
bench-jobs: $(BENCH)/jobs.json ## The same for whole jobs, on the stream engine and the CPU
bench-simulator: $(BENCH)/simulator.json ## The same for the simulated machines' start-up and speed
bench-examples: $(BENCH_EXAMPLES) ## The same for range minimum and predecessor search
bench-tables: $(BENCH)/tables.json ## The same for uwram-apps on a table, and on one ten times as long
bench-soc: $(BENCH)/soc.json ## The same for the comparison of `make soc`, which `make bench` leaves out
bench-blocks: $(BENCH)/blocks.json ## The same for the core's area, block by block, which it leaves out too

$(BENCH_TARGETS): | $(call pypi,plot figures)
	$(call say,RECORD,$(MANUAL_DATA))
	$(Q)python3 -B sim/bench/record.py $(MANUAL_DATA) $^
	$(Q)$(FILL_MANUAL)
	$(Q)$(DRAW_FIGURES)

bench-compare: | need-python ## Bring the manual's tables up to date with docs/data; measures nothing
	$(Q)$(FILL_MANUAL)
