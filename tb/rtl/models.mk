# The Verilated models that only tests use. sim/verilator.mk explains verilated_model.

# Each of these holds its blocks side by side in every configuration, so two builds cover them all.
$(call verilated_model,datapath_blocks,datapath_blocks,rtl/uwram_core.f tb/rtl/blocks/datapath_blocks.sv)
$(call verilated_model,memory_blocks,memory_blocks,rtl/uwram_core.f tb/rtl/blocks/memory_blocks.sv)

# A core small enough to try every size and index on.
$(call design_model,core_w8,core,WordBits=8 LogCapacity=7 $(EVERY_UNIT))

# Cores that lack units. Tracing only the ports keeps them quick to build. The second is the one
# model with the small multiplier.
small_core = $(call verilated_model,$1,core_harness,$(core.harness), \
               WordBits=8 LogCapacity=7 $2,--trace --trace-depth 1)
$(call small_core,core_restricted,HasScan=0)
$(call small_core,core_multiply,HasScan=0 HasMultiplier=1)
$(call small_core,core_scan)

# Compact cores, beside compact_w32 of sim/bench/bench.mk. The second has the small multiplier.
$(call small_core,compact_w8,Compact=1 $(EVERY_UNIT))
$(call verilated_model,compact_w16,core_harness,$(core.harness), \
  WordBits=16 LogCapacity=12 Compact=1 HasVector=1 HasMultiplier=1 ZeroedRams=1,--trace --trace-depth 1)

# The stream engine in every configuration: a sweep of sizes, a few tiny engines for the long runs,
# and those with wide nodes, more commands or LowLatency.
STREAM_BANK_FILES := rtl/fenwick_stream.f tb/rtl/stream/stream_bank.sv
$(call verilated_model,stream_sweep,stream_bank,$(STREAM_BANK_FILES),First=2 Sizes=10)
$(call verilated_model,stream_tiny,stream_bank,$(STREAM_BANK_FILES),First=0 Sizes=2 AlsoZeroed=1)
$(call verilated_model,stream_wide,stream_bank,$(STREAM_BANK_FILES),Wides=18)

# The worked examples.
$(call verilated_model,decoder_model,decoder_model,rtl/fenwick_stream.f rtl/examples/decoder_model.sv)
$(call verilated_model,decoder_halving,decoder_model,rtl/fenwick_stream.f rtl/examples/decoder_model.sv, \
  Step=4 Halves=1 LowLatency=1)
$(call verilated_model,replay_sampler,replay_sampler,rtl/fenwick_stream.f rtl/examples/replay_sampler.sv,LogSlots=4)

# The serial link: ten clocks a bit on the stream engine and eight, the least, on the core; two
# unusual widths. The stream engine is large enough that a clear keeps the next command waiting.
SERIAL_STREAM_PARAMETERS := IsCore=0 WordBits=24 LogCapacity=8 RamDelays=1 ClockHz=10000000 Baud=1000000
SERIAL_CORE_PARAMETERS := IsCore=1 WordBits=8 LogCapacity=5 HasScan=0 ClockHz=8000000 Baud=1000000
$(call verilated_model,serial_stream,uwram_serial,rtl/uwram_serial.f,$(SERIAL_STREAM_PARAMETERS))
$(call verilated_model,serial_core,uwram_serial,rtl/uwram_serial.f,$(SERIAL_CORE_PARAMETERS))
# The longest beats, and every addition but bump.
$(call verilated_model,serial_extended,uwram_serial,rtl/uwram_serial.f,WordBits=64 LogCapacity=4 \
  LogRadix=2 HasSet=1 HasTake=1 HasDraw=1 HasOverflow=1 ClockHz=8000000 Baud=1000000)

# Each bus port, in front of both machines; and the sideband queue.
BUS_FILES := rtl/uwram_axil.f $(addprefix rtl/bus/uwram_,wishbone_port.sv wishbone.sv cfu_port.sv cfu.sv)
$(call verilated_model,bus_bank,bus_bank,$(BUS_FILES) tb/rtl/bus/bus_bank.sv)
SIDEBAND_PARAMETERS := UserBits=4 IdBits=3 DestBits=2 LogDepth=5
$(call verilated_model,sideband,uwram_sideband,rtl/uwram_sideband.f,$(SIDEBAND_PARAMETERS))

# LiteX's bridges between buses.
LITEX_ADAPTERS := $(BUILD)/tests/litex_adapters.v
$(LITEX_ADAPTERS): tb/product/cdriver/litex_adapters.py $(call pypi,soc)
	$(call say,LITEX,$@)
	$(Q)$(VENV)/bin/python -B $< $@
$(call verilated_model,litex_adapters,litex_adapters,sim/soc/generated.vlt $(LITEX_ADAPTERS))

# These run too briefly to repay more optimisation.
$(call objects,$(patsubst %,$(BUILD)/models/%/hot.cpp,bus_bank stream_sweep datapath_blocks memory_blocks)): private MODEL_OPT := -Og
$(foreach model,litex_adapters core_restricted core_multiply core_scan compact_w8 compact_w16 stream_tiny stream_wide decoder_model replay_sampler \
  decoder_halving sideband serial_stream serial_core serial_extended, \
  $(call quick_to_compile,$(model)))
