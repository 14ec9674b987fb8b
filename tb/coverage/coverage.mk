# Line, toggle and functional coverage of the RTL.

include tb/coverage/suite.mk

# Toggle counters make the models large, and optimising them costs more than it saves.
$(call small_suite,coverage, \
  tb/coverage/coverage.vlt rtl/uwram_core.f tb/coverage/points.sv tb/coverage/core_points.sv, \
  tb/coverage/coverage.vlt rtl/fenwick_stream.f tb/coverage/points.sv tb/coverage/stream_points.sv, \
  --coverage-line --coverage-toggle,-Og, \
  tb/coverage/coverage.vlt tb/coverage/bridge_only.vlt rtl/uwram_serial.f tb/coverage/points.sv \
  tb/coverage/bridge_points.sv)

NEEDS_coverage := $(SUITE_NEEDS)

.PHONY: coverage
coverage: $(BUILD)/coverage/coverage_suite ## Line, toggle and functional coverage of the RTL
	$(Q)python3 -B tb/coverage/report.py $< $(BUILD)/coverage
