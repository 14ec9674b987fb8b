TEST_LINKS_packaging := host
TEST_CXXFLAGS_packaging = $(VERILATOR_MACRO)
TEST_PREREQS_packaging := need-iverilog need-verilator $(call pypi,fusesoc portable yosys)
$(BUILD)/flags/test-packaging: | need-verilator

NEEDS_test-packaging-long = $(NEEDS_test-packaging)

.PHONY: test-packaging-long
test-packaging-long: $(BUILD)/tests/packaging_test $(TEST_PREREQS_packaging) ## Test every FuseSoC target, and more Verilog (minutes)
	$(Q)$< '[long]'
