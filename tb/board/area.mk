# Ten clocks a bit on the stream engine and eight, the least, on the core; two unusual widths.
$(call verilated_model,serial_stream,uwram_serial,rtl/uwram_serial.f, \
  IsCore=0 WordBits=24 LogCapacity=5 RamDelays=1 ClockHz=10000000 Baud=1000000)
$(call verilated_model,serial_core,uwram_serial,rtl/uwram_serial.f, \
  IsCore=1 WordBits=8 LogCapacity=5 HasScan=0 ClockHz=8000000 Baud=1000000)
$(call quick_to_compile,serial_stream)
$(call quick_to_compile,serial_core)

TEST_MODELS_board := serial_stream serial_core
TEST_CXXFLAGS_board = -DUWRAM_VERILATOR=$(call quote,"$(VERILATOR)")
TEST_PREREQS_board := $(UWRAM) $(UWRAM_NEEDS)

# The rig runs on every clock.
$(call objects,tb/board/rig.cpp): private TEST_OPT := -O1
