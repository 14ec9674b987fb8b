# Cores that lack units. Tracing only the ports keeps them quick to build.
small_core = $(call verilated_model,$1,core_harness,$(CORE_FILES), \
               WordBits=8 LogCapacity=7 $2,--trace-fst --trace-depth 1)
$(call small_core,core_restricted,HasScan=0 HasMultiplier=0)
$(call small_core,core_multiply,HasScan=0)

TEST_MODELS_lockstep := core_w8 core_restricted core_multiply
TEST_LINKS_lockstep := sim
TEST_CXXFLAGS_lockstep := -Isim/models
