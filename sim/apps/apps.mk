# `make apps`: the applications in sim/apps/algorithms, behind one command.

APPS := $(BUILD)/bin/uwram-apps
APPS_SOURCES := $(wildcard sim/apps/algorithms/*.cpp sim/apps/*.cpp)
APPS_SHARED := $(wildcard sim/cli/process/*.cpp)
# The time goes into the machines, so these are compiled for a quick build.
APPS_CXXFLAGS = $(PROJECT_CXXFLAGS) -Isw/src -Isim -O0

$(call cxx_objects,apps,$(APPS_SOURCES),APPS_CXXFLAGS,$(HOST_NEEDS) need-cli11)
$(call cxx_program,$(APPS),$(call objects,$(APPS_SOURCES) $(APPS_SHARED)) \
  $(SIM_LIBRARIES),VERILATED_LDLIBS)

NEEDS_apps := $(UWRAM_NEEDS)

.PHONY: apps
apps: $(APPS) ## Build uwram-apps: an arithmetic coder, a sampler and a sliding quantile

NEEDS_bench-tables := $(NEEDS_apps) need-python

.PHONY: bench-tables
bench-tables: $(APPS) | need-python ## Time uwram-apps on a table, and on one ten times as long
	$(Q)python3 sim/apps/bench_tables.py $(APPS)
