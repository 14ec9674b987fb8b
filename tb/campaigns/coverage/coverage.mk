# Line, toggle and functional coverage of the RTL.

include tb/campaigns/coverage/suite.mk

# Toggle counters make the models large, and optimising them costs more than it saves.
$(call small_suite,coverage, \
  tb/campaigns/coverage/coverage.vlt rtl/uwram_core.f tb/campaigns/coverage/points.sv tb/campaigns/coverage/core_points.sv, \
  tb/campaigns/coverage/coverage.vlt rtl/fenwick_stream.f tb/campaigns/coverage/points.sv tb/campaigns/coverage/stream_points.sv, \
  --coverage-line --coverage-toggle,-Og, \
  tb/campaigns/coverage/coverage.vlt tb/campaigns/coverage/bridge_only.vlt rtl/uwram_serial.f tb/campaigns/coverage/points.sv \
  tb/campaigns/coverage/bridge_points.sv)

NEEDS_coverage := $(SUITE_NEEDS)

.PHONY: coverage
coverage: $(BUILD)/coverage/coverage_suite ## Line, toggle and functional coverage of the RTL
	$(Q)python3 -B tb/campaigns/coverage/report.py $< $(BUILD)/coverage
