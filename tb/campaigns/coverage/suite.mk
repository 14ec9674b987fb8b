# The suite that `make coverage` and `make mutate` share: test cases of the core, lockstep, stream and
# board areas, which cases.txt names, linked to small instrumented models.

SUITE_TESTS := $(addprefix tb/rtl/core/,control_test.cpp fenwick_test.cpp instruction_test.cpp \
                 monitor_test.cpp pipeline_test.cpp stop_test.cpp) \
               tb/rtl/lockstep/agreement_test.cpp tb/rtl/lockstep/random_program.cpp tb/rtl/stream/stream_test.cpp \
               $(addprefix tb/rtl/board/,bridge_test.cpp busy_test.cpp link_test.cpp)
SUITE_CORE_PARAMETERS := WordBits=8 LogCapacity=7
SUITE_STREAM_PARAMETERS := First=1 Sizes=1
SUITE_NEEDS := need-compiler need-python $(TEST_NEEDS) $(VERILATOR_NEEDS)
SUITE_LDLIBS = $(CATCH_LDLIBS) $(VERILATED_LDLIBS)

SUITE_RUNTIME := $(BUILD)/verilated/verilated_cov_unit.cpp
$(SUITE_RUNTIME): FORCE | need-verilator
	$(call record,#include <verilated_cov.cpp> // $(VERILATOR_VERSION))
$(call cxx_objects,verilated-cov,$(SUITE_RUNTIME),MODEL_HOT_CXXFLAGS,$(VERILATOR_NEEDS))

suite_models = $(addprefix $1_,core stream serial_core serial_stream)

# $(call small_suite,NAME,CORE_FILES,STREAM_FILES,FLAGS,OPT,SERIAL_FILES) builds $(BUILD)/NAME/NAME_suite.
define small_suite
$(call verilated_model,$1_core,core_harness,$2 sim/models/core_harness.sv,$(SUITE_CORE_PARAMETERS),$4)
$(call verilated_model,$1_stream,stream_bank,$3 tb/rtl/stream/stream_bank.sv,$(SUITE_STREAM_PARAMETERS),$4)
$(call verilated_model,$1_serial_core,uwram_serial,$6,$(SERIAL_CORE_PARAMETERS),$4)
$(call verilated_model,$1_serial_stream,uwram_serial,$6,$(SERIAL_STREAM_PARAMETERS),$4)
$(eval $(small_suite_rules))
endef

define small_suite_rules
$(call objects,$(patsubst %,$(BUILD)/models/%/hot.cpp,$(suite_models))): private MODEL_OPT := $5

$(BUILD)/$1/benches.cpp: FORCE
	$$(call record,#include "campaigns/coverage/small_models.cpp")

$1_suite_cxxflags = $$(PROJECT_CXXFLAGS) -Og -Itb -Itb/campaigns/coverage/stand_ins -Isim/models \
  $$(VERILATED_CXXFLAGS) $(call model_includes,$(suite_models)) \
  -DUWRAM_SMALL_CORE=V$1_core -DUWRAM_SMALL_CORE_HEADER='"V$1_core.h"' \
  -DUWRAM_SMALL_STREAM=V$1_stream -DUWRAM_SMALL_STREAM_HEADER='"V$1_stream.h"' \
  -DUWRAM_SERIAL_CORE=V$1_serial_core -DUWRAM_SERIAL_CORE_HEADER='"V$1_serial_core.h"' \
  -DUWRAM_SERIAL_STREAM=V$1_serial_stream -DUWRAM_SERIAL_STREAM_HEADER='"V$1_serial_stream.h"'
$$(call cxx_objects,suite-$1,$(BUILD)/$1/benches.cpp,$1_suite_cxxflags, \
  $(TEST_NEEDS) $(VERILATOR_NEEDS) $(call model_headers,$(suite_models)))
$$(call cxx_program,$(BUILD)/$1/$1_suite, \
  $(call objects,$(SUITE_TESTS) $(BUILD)/$1/benches.cpp $(CATCH_MAIN) sim/models/axis_host.cpp \
    $(SUITE_RUNTIME)) $(TEST_SUPPORT_LIBRARY) $(call model_libraries,$(suite_models)) \
  $(VERILATED_RUNTIME) $(HOST_LIBRARY),SUITE_LDLIBS)
endef
