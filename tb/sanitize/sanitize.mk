# `make sanitize`: the host library's tests and the uwram command, under AddressSanitizer and UBSan.
# The tests' own code and the Verilated models are linked as the ordinary build made them.

include tb/sanitize/objects.mk

SANITIZED_AREAS := asm driver golden image iss workload
SANITIZED_HOST := $(call sanitized_objects,$(HOST_SOURCES) $(HOST_GENERATED_SOURCES))
SANITIZED_SIM := $(call sanitized_objects,$(SIM_SOURCES))
SANITIZED_CLI := $(call sanitized_objects,$(CLI_SOURCES))
SANITIZED_UWRAM := $(SANITIZED)/bin/uwram

$(SANITIZED_SIM): private MORE_FLAGS = $(VERILATED_CXXFLAGS) $(call model_includes,$(SIM_MODELS))
$(SANITIZED_SIM): | $(SIM_FIRST)
$(SANITIZED_CLI): | need-cli11

$(SANITIZED_UWRAM): $(SANITIZED_HOST) $(SANITIZED_SIM) $(SANITIZED_CLI) \
                    $(call model_libraries,$(SIM_MODELS)) $(VERILATED_RUNTIME)
	$(call link_sanitized,$(VERILATED_LDLIBS))

define sanitized_area
$(SANITIZED)/tests/$1_test: $(SANITIZED_HOST) $(call objects,$($1_sources) $(CATCH_MAIN)) \
                            $(TEST_SUPPORT_LIBRARY)
	$$(call link_sanitized,$$(CATCH_LDLIBS))

$(SANITIZED)/tests/$1.log: $(SANITIZED)/tests/$1_test $(TEST_PREREQS_$1)
endef
$(foreach area,$(SANITIZED_AREAS),$(eval $(call sanitized_area,$(area))))

SANITIZED_LOGS := $(SANITIZED_AREAS:%=$(SANITIZED)/tests/%.log)

$(SANITIZED_LOGS): $(SANITIZED)/tests/%.log: FORCE
	$(call say,TEST,$*)
	$(Q)status=0; $(SANITIZED)/tests/$*_test &>$@ </dev/null || status=$$?; echo "exit status $$status" >>$@

NEEDS_sanitize := $(SANITIZER_NEEDS) $(UWRAM_NEEDS) $(TEST_NEEDS)

.PHONY: sanitize
sanitize: $(SANITIZED_LOGS) $(SANITIZED_UWRAM) ## Run the C++ under AddressSanitizer and UBSan
	$(Q)tb/support/summarise.sh $(SANITIZED_LOGS)
	$(Q)tb/sanitize/commands.sh $(SANITIZED_UWRAM)
