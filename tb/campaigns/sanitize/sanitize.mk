# `make sanitize`: tests, and the commands that they run, under AddressSanitizer and UBSan.
# The tests' own code and the Verilated models are linked as the ordinary build made them.

include tb/campaigns/sanitize/objects.mk

SANITIZED_AREAS := apps asm board cli driver golden image iss library lockstep examples table \
                   wave workload
SANITIZED_HOST := $(call sanitized_objects,$(HOST_SOURCES) $(HOST_GENERATED_SOURCES))
SANITIZED_SIM := $(call sanitized_objects,$(SIM_SOURCES))
SANITIZED_CLI := $(call sanitized_objects,$(CLI_SOURCES))
SANITIZED_UWRAM := $(SANITIZED)/bin/uwram
SANITIZED_APPS := $(SANITIZED)/bin/uwram-apps

$(SANITIZED_SIM): private MORE_FLAGS = $(VERILATED_CXXFLAGS) $(call model_includes,$(SIM_MODELS))
$(SANITIZED_SIM): | $(SIM_FIRST)
$(call sanitized_objects,$(APPS_SOURCES) $(CLI_SOURCES)): private MORE_FLAGS := -Isim
$(SANITIZED_CLI) $(call sanitized_objects,$(APPS_SOURCES)): | need-cli11

$(SANITIZED_UWRAM): $(SANITIZED_CLI)
$(SANITIZED_APPS): $(call sanitized_objects,$(APPS_SOURCES) $(APPS_SHARED))
$(SANITIZED_UWRAM) $(SANITIZED_APPS): $(SANITIZED_HOST) $(SANITIZED_SIM) \
                                      $(call model_libraries,$(SIM_MODELS)) $(VERILATED_RUNTIME)
	$(call link_sanitized,$(VERILATED_LDLIBS))

define sanitized_area
$(SANITIZED)/tests/$1_test: $(SANITIZED_HOST) $(if $($1_sim),$(SANITIZED_SIM)) $($1_inputs) \
                            | $(filter %.o %.a,$(TEST_LDLIBS_$1))
	$$(call link_sanitized,$$($1_ldlibs))

$(SANITIZED)/tests/$1.log: $(SANITIZED)/tests/$1_test $(TEST_PREREQS_$1) $(SANITIZED_UWRAM) $(SANITIZED_APPS)
endef
$(foreach area,$(SANITIZED_AREAS),$(eval $(call sanitized_area,$(area))))

SANITIZED_LOGS := $(SANITIZED_AREAS:%=$(SANITIZED)/tests/%.log)

# The sanitizers' usual status, 1, is also the command's for a mismatch.
$(SANITIZED_LOGS): export ASAN_OPTIONS := exitcode=99
$(SANITIZED_LOGS): export UBSAN_OPTIONS := exitcode=99:print_stacktrace=1
$(SANITIZED_LOGS): export UWRAM_TEST_PATH := $(abspath $(SANITIZED)/bin)
$(SANITIZED_LOGS): $(SANITIZED)/tests/%.log: FORCE
	$(call say,TEST,$*)
	$(Q)status=0; $(SANITIZED)/tests/$*_test &>$@ </dev/null || status=$$?; echo "exit status $$status" >>$@

NEEDS_sanitize := $(SANITIZER_NEEDS) $(UWRAM_NEEDS) $(TEST_NEEDS)

.PHONY: sanitize
sanitize: $(SANITIZED_LOGS) $(SANITIZED_UWRAM) ## Run the C++ under AddressSanitizer and UBSan
	$(Q)tb/support/summarise.sh $(SANITIZED_LOGS)
	$(Q)tb/campaigns/sanitize/commands.sh $(SANITIZED_UWRAM)
