# One Catch2 program for each folder tb/GROUP/AREA that holds a *_test.cpp. An optional tb/GROUP/AREA/area.mk
# may declare models with verilated_model, and set:
#   TEST_MODELS_AREA    the models that the tests include
#   TEST_LINKS_AREA     host, or sim for the core's models too. The default is sim, unless the
#                       area has models of its own
#   TEST_CXXFLAGS_AREA  more compiler flags
#   TEST_LDLIBS_AREA    more libraries
#   TEST_PREREQS_AREA   need-* targets, and files that must be built before the tests run

TEST_FOLDERS := $(sort $(patsubst %/,%,$(dir $(wildcard tb/*/*/*_test.cpp))))
TEST_AREAS := $(sort $(notdir $(TEST_FOLDERS)))
$(foreach area,asm golden workload,$(eval TEST_LINKS_$(area) := host))
include $(wildcard tb/*/*/area.mk)

TEST_OPT := -O0
TEST_CXXFLAGS = $(PROJECT_CXXFLAGS) -Itb $(TEST_OPT)
TEST_MACROS := -DUWRAM_SOURCE_DIR=$(call quote,"$(CURDIR)") \
               -DUWRAM_BINARY=$(call quote,"$(abspath $(UWRAM))")
TEST_NEEDS := $(HOST_NEEDS) need-catch2

# Catch2 3 is a library; version 2 is a header.
CATCH_LDLIBS = $(call once,CATCH_LDLIBS,$(CXX) $(CPPFLAGS) $(CXX_STANDARD) -M -x c++ \
                 -include catch2/catch_version_macros.hpp /dev/null &>/dev/null && echo -lCatch2)

CATCH_MAIN := tb/support/catch_main.cpp
TEST_SUPPORT_SOURCES := $(filter-out $(CATCH_MAIN) %_test.cpp,$(wildcard tb/support/*.cpp))
TEST_SUPPORT_LIBRARY := $(BUILD)/lib/libuwram-test.a
TEST_SUPPORT_CXXFLAGS = $(TEST_CXXFLAGS) $(TEST_MACROS)

$(call cxx_objects,catch,$(CATCH_MAIN),TEST_CXXFLAGS,need-catch2)
$(call cxx_objects,test-support,$(TEST_SUPPORT_SOURCES),TEST_SUPPORT_CXXFLAGS,$(TEST_NEEDS))
$(call cxx_library,$(TEST_SUPPORT_LIBRARY),$(call objects,$(TEST_SUPPORT_SOURCES)))

# Parsing Catch2 is most of the cost of a short test, so it is done once.
CATCH_PCH := $(BUILD)/pch/catch.hpp

$(CATCH_PCH): FORCE
	$(call record,#include "support/catch.hpp")

$(CATCH_PCH).gch: $(CATCH_PCH) tb/support/catch.hpp $(BUILD)/flags/catch
	$(call say,PCH,tb/support/catch.hpp)
	$(Q)$(CXX) $(TEST_CXXFLAGS) $(CPPFLAGS) $(CXXFLAGS) -x c++-header $< -o $@

define test_area
TEST_LINKS_$1 ?= $(if $(TEST_MODELS_$1),host,sim)
$1_sim := $$(filter sim,$$(TEST_LINKS_$1))
$1_verilated := $$($1_sim)$(TEST_MODELS_$1)
$1_sources := $(wildcard tb/*/$1/*.cpp)
$1_needs := $(TEST_NEEDS) $$(if $$($1_verilated),$(VERILATOR_NEEDS))
$1_first := $$($1_needs) $(call model_headers,$(TEST_MODELS_$1))
$1_cxxflags = $$(TEST_CXXFLAGS) $$(TEST_MACROS) $$(TEST_CXXFLAGS_$1) \
              $(if $(TEST_MODELS_$1),$$(VERILATED_CXXFLAGS) $(call model_includes,$(TEST_MODELS_$1)))
$1_inputs := $$(call objects,$$($1_sources) $(CATCH_MAIN)) $(TEST_SUPPORT_LIBRARY) \
             $(call model_libraries,$(TEST_MODELS_$1)) \
             $$(if $$($1_sim),$(SIM_LIBRARIES),$(if $(TEST_MODELS_$1),$(VERILATED_RUNTIME)) $(HOST_LIBRARY))
$1_ldlibs = $$(TEST_LDLIBS_$1) $$(CATCH_LDLIBS) $$(if $$($1_verilated),$$(VERILATED_LDLIBS))
$1_prereqs := $(BUILD)/tests/$1_test $(TEST_PREREQS_$1) $$(if $$($1_sim),$(UWRAM))

NEEDS_test-$1 := need-compiler $$($1_needs) $(filter need-%,$(TEST_PREREQS_$1)) \
                 $$(if $$($1_sim),$(UWRAM_NEEDS))
NEEDS_test += $$(NEEDS_test-$1)

$$(call cxx_objects,test-$1,$$($1_sources),$1_cxxflags,$$($1_first))
$$(call objects,$$($1_sources)): $(CATCH_PCH).gch
$$(call objects,$$($1_sources)): private PCH_FLAGS := -include $(CATCH_PCH) -fpch-preprocess
$$(call cxx_program,$(BUILD)/tests/$1_test,$$($1_inputs),$1_ldlibs)

test-$1 $(BUILD)/tests/$1.log: $$($1_prereqs)
endef
$(foreach area,$(TEST_AREAS),$(eval $(call test_area,$(area))))

TEST_LOGS := $(TEST_AREAS:%=$(BUILD)/tests/%.log)

.PHONY: test $(TEST_AREAS:%=test-%)
test: $(TEST_LOGS) ## Build and run all the tests
	$(Q)tb/support/summarise.sh $(TEST_LOGS)

# A failure is logged and does not stop make, so that every area runs and is counted.
$(TEST_LOGS): $(BUILD)/tests/%.log: FORCE
	$(call say,TEST,$*)
	$(Q)status=0; $(BUILD)/tests/$*_test &>$@ </dev/null || status=$$?; echo "exit status $$status" >>$@

$(TEST_AREAS:%=test-%): test-%:
	$(Q)$(BUILD)/tests/$*_test $(ARGS)

.PHONY: test-programs
NEEDS_test-programs = $(NEEDS_test-examples)
test-programs: test-examples
