# Two models cover every configuration: a wide sweep, and a few tiny engines for the long runs.
STREAM_BANK_FILES := rtl/fenwick_stream.f tb/rtl/stream/stream_bank.sv
$(call verilated_model,stream_sweep,stream_bank,$(STREAM_BANK_FILES),First=2 Sizes=10)
$(call verilated_model,stream_tiny,stream_bank,$(STREAM_BANK_FILES),First=0 Sizes=2)
$(call quick_to_compile,stream_sweep)

TEST_MODELS_stream := stream_sweep stream_tiny
TEST_CXXFLAGS_stream = $(VERILATOR_MACRO)
TEST_PREREQS_stream := $(UWRAM) $(UWRAM_NEEDS)

# The bench runs on every clock.
$(call objects,tb/rtl/stream/bench.cpp): private TEST_OPT := -O1
