# Ten clocks a bit on the stream engine and eight, the least, on the core; two unusual widths. The
# stream engine is large enough that a clear keeps the bridge's next command waiting.
SERIAL_STREAM_PARAMETERS := IsCore=0 WordBits=24 LogCapacity=8 RamDelays=1 ClockHz=10000000 Baud=1000000
SERIAL_CORE_PARAMETERS := IsCore=1 WordBits=8 LogCapacity=5 HasScan=0 ClockHz=8000000 Baud=1000000
$(call verilated_model,serial_stream,uwram_serial,rtl/uwram_serial.f,$(SERIAL_STREAM_PARAMETERS))
$(call verilated_model,serial_core,uwram_serial,rtl/uwram_serial.f,$(SERIAL_CORE_PARAMETERS))
$(call quick_to_compile,serial_stream)
$(call quick_to_compile,serial_core)

TEST_MODELS_board := serial_stream serial_core
TEST_CXXFLAGS_board = $(VERILATOR_MACRO)
TEST_PREREQS_board := $(UWRAM) $(UWRAM_NEEDS)

# The rig runs on every clock.
$(call objects,tb/rtl/board/rig.cpp): private TEST_OPT := -O1
