# Written by `make generate` from rtl/tops.toml. Do not edit.
#
# TOP.lint, TOP.cocotb and TOP.netlist name a check's configurations.
# TOP.CHECK.NAME holds the parameters of one.
# TOP.defaults holds the make variables' defaults, and TOP.parameters the RTL's.
# TOP.bare_only names the variables that no top around a machine can pass on.
# TOP.settings is evaluated by machine_settings, in constraints/flow/settings.mk,
# and bus.settings by bus_settings there.

TOPS := stream core serial axil wishbone cfu sideband
MACHINES := core stream
BUSES := axil wishbone cfu

stream.top := fenwick_stream
stream.list := rtl/fenwick_stream.f
stream.lint := 8-1-0 8-1-1 16-2-0 16-2-1 24-5-0 24-5-1 32-16-0 32-16-1 64-20-0 64-20-1 16-10-1-1 8-1-1-0-0-4 16-5-0-0-0-2 24-7-1-1-0-3 32-12-1-0-0-4 8-1-1-0-0-1-1-1-1-1-1 16-8-1-0-0-4-0-1-1 24-5-0-0-0-2-1-1-0-0-1 64-20-1-1-1-3-1-1-1-1-1 8-9-1-0-0-2-1-0-0-0-0-1 8-1-1-1-0-1-1-1-1-1-1-14-1 16-8-1-0-1-4-0-1-1-0-0-14-1 64-20-0-0-0-3-1-0-0-0-0-14-1 24-13-1-1-1-1-0-0-0-1-0-14-1 HasSelect RamDelays ZeroedRams HasSet HasBump HasTake HasDraw HasOverflow LowLatency
stream.lint.8-1-0 := WordBits=8 LogCapacity=1 HasSelect=0
stream.lint.8-1-1 := WordBits=8 LogCapacity=1 HasSelect=1
stream.lint.16-2-0 := WordBits=16 LogCapacity=2 HasSelect=0
stream.lint.16-2-1 := WordBits=16 LogCapacity=2 HasSelect=1
stream.lint.24-5-0 := WordBits=24 LogCapacity=5 HasSelect=0
stream.lint.24-5-1 := WordBits=24 LogCapacity=5 HasSelect=1
stream.lint.32-16-0 := WordBits=32 LogCapacity=16 HasSelect=0
stream.lint.32-16-1 := WordBits=32 LogCapacity=16 HasSelect=1
stream.lint.64-20-0 := WordBits=64 LogCapacity=20 HasSelect=0
stream.lint.64-20-1 := WordBits=64 LogCapacity=20 HasSelect=1
stream.lint.16-10-1-1 := WordBits=16 LogCapacity=10 HasSelect=1 RamDelays=1
stream.lint.8-1-1-0-0-4 := WordBits=8 LogCapacity=1 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=4
stream.lint.16-5-0-0-0-2 := WordBits=16 LogCapacity=5 HasSelect=0 RamDelays=0 ZeroedRams=0 LogRadix=2
stream.lint.24-7-1-1-0-3 := WordBits=24 LogCapacity=7 HasSelect=1 RamDelays=1 ZeroedRams=0 LogRadix=3
stream.lint.32-12-1-0-0-4 := WordBits=32 LogCapacity=12 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=4
stream.lint.8-1-1-0-0-1-1-1-1-1-1 := WordBits=8 LogCapacity=1 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=1 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1
stream.lint.16-8-1-0-0-4-0-1-1 := WordBits=16 LogCapacity=8 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=4 HasSet=0 HasBump=1 HasTake=1
stream.lint.24-5-0-0-0-2-1-1-0-0-1 := WordBits=24 LogCapacity=5 HasSelect=0 RamDelays=0 ZeroedRams=0 LogRadix=2 HasSet=1 HasBump=1 HasTake=0 HasDraw=0 HasOverflow=1
stream.lint.64-20-1-1-1-3-1-1-1-1-1 := WordBits=64 LogCapacity=20 HasSelect=1 RamDelays=1 ZeroedRams=1 LogRadix=3 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1
stream.lint.8-9-1-0-0-2-1-0-0-0-0-1 := WordBits=8 LogCapacity=9 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=2 HasSet=1 HasBump=0 HasTake=0 HasDraw=0 HasOverflow=0 LogBankRows=1
stream.lint.8-1-1-1-0-1-1-1-1-1-1-14-1 := WordBits=8 LogCapacity=1 HasSelect=1 RamDelays=1 ZeroedRams=0 LogRadix=1 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1 LogBankRows=14 LowLatency=1
stream.lint.16-8-1-0-1-4-0-1-1-0-0-14-1 := WordBits=16 LogCapacity=8 HasSelect=1 RamDelays=0 ZeroedRams=1 LogRadix=4 HasSet=0 HasBump=1 HasTake=1 HasDraw=0 HasOverflow=0 LogBankRows=14 LowLatency=1
stream.lint.64-20-0-0-0-3-1-0-0-0-0-14-1 := WordBits=64 LogCapacity=20 HasSelect=0 RamDelays=0 ZeroedRams=0 LogRadix=3 HasSet=1 HasBump=0 HasTake=0 HasDraw=0 HasOverflow=0 LogBankRows=14 LowLatency=1
stream.lint.24-13-1-1-1-1-0-0-0-1-0-14-1 := WordBits=24 LogCapacity=13 HasSelect=1 RamDelays=1 ZeroedRams=1 LogRadix=1 HasSet=0 HasBump=0 HasTake=0 HasDraw=1 HasOverflow=0 LogBankRows=14 LowLatency=1
stream.lint.HasSelect := WordBits=16 LogCapacity=10 HasSelect=0
stream.lint.RamDelays := WordBits=16 LogCapacity=10 RamDelays=1
stream.lint.ZeroedRams := WordBits=16 LogCapacity=10 ZeroedRams=1
stream.lint.HasSet := WordBits=16 LogCapacity=10 HasSet=1
stream.lint.HasBump := WordBits=16 LogCapacity=10 HasBump=1
stream.lint.HasTake := WordBits=16 LogCapacity=10 HasTake=1
stream.lint.HasDraw := WordBits=16 LogCapacity=10 HasDraw=1
stream.lint.HasOverflow := WordBits=16 LogCapacity=10 HasOverflow=1
stream.lint.LowLatency := WordBits=16 LogCapacity=10 LowLatency=1
stream.cocotb := stream stream-ramdelays stream-noselect stream-extended stream-quick
stream.cocotb.stream := WordBits=16 LogCapacity=5
stream.cocotb.stream-ramdelays := WordBits=8 LogCapacity=4 RamDelays=1
stream.cocotb.stream-noselect := WordBits=24 LogCapacity=3 HasSelect=0
stream.cocotb.stream-extended := WordBits=16 LogCapacity=5 LogBankRows=2 LogRadix=2 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1
stream.cocotb.stream-quick := WordBits=16 LogCapacity=7 LowLatency=1 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1
stream.netlist := stream stream-ramdelays stream-noselect stream-zeroed stream-extended stream-quick
stream.netlist.stream :=
stream.netlist.stream-ramdelays := RamDelays=1
stream.netlist.stream-noselect := HasSelect=0
stream.netlist.stream-zeroed := ZeroedRams=1
stream.netlist.stream-extended := LogRadix=2 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1
stream.netlist.stream-quick := LowLatency=1 ZeroedRams=1 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1
stream.defaults := W=16 LOGN=12 SELECT=1 RAM_DELAYS=0 ZEROED_RAMS=0 RADIX=2 SET=0 BUMP=0 TAKE=0 DRAW=0 OVERFLOW=0 LOG_BANK_ROWS=14 LOW_LATENCY=0
stream.bare_only := LOG_BANK_ROWS
stream.parameters := WordBits=32 LogCapacity=12 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=1 HasSet=0 HasBump=0 HasTake=0 HasDraw=0 HasOverflow=0 LogBankRows=14 LowLatency=0
define stream.settings
$(if $(BANK_RADIX),$(error BANK_RADIX is for TOP=core; the stream engine has no such setting))
$(if $(FAST_MULTIPLIER),$(error FAST_MULTIPLIER is for TOP=core; the stream engine has no such setting))
$(if $(COMPACT),$(error COMPACT is for TOP=core; the stream engine has no such setting))
$(if $(ISA),$(error ISA is for TOP=core; the stream engine has no such setting))
MACHINE_W := $(call setting,W,8 16 24 32 40 48 56 64,a multiple of 8 up to 64)
MACHINE_LOGN := $(call number,LOGN,1,20)
MACHINE_SELECT := $(call setting,SELECT,0 1,0 or 1)
MACHINE_RAM_DELAYS := $(call setting,RAM_DELAYS,0 1,0 or 1)
MACHINE_ZEROED_RAMS := $(call setting,ZEROED_RAMS,0 1,0 or 1)
MACHINE_RADIX := $(call setting,RADIX,2 4 8 16,one of 2 4 8 16)
MACHINE_SET := $(call setting,SET,0 1,0 or 1)
MACHINE_BUMP := $(call setting,BUMP,0 1,0 or 1)
MACHINE_TAKE := $(call setting,TAKE,0 1,0 or 1)
MACHINE_DRAW := $(call setting,DRAW,0 1,0 or 1)
MACHINE_OVERFLOW := $(call setting,OVERFLOW,0 1,0 or 1)
MACHINE_LOW_LATENCY := $(call setting,LOW_LATENCY,0 1,0 or 1)
MACHINE_LOG_BANK_ROWS := $(if $(LOG_BANK_ROWS),$(call number,LOG_BANK_ROWS,1,20))
$(if $(filter 1,$(MACHINE_TAKE)),$(if $(filter 0,$(MACHINE_SELECT)),$(error TAKE=1 needs SELECT=1),),)
$(if $(filter 1,$(MACHINE_DRAW)),$(if $(filter 0,$(MACHINE_SELECT)),$(error DRAW=1 needs SELECT=1),),)
MACHINE_PARAMETERS := WordBits=$(MACHINE_W) LogCapacity=$(MACHINE_LOGN) HasSelect=$(MACHINE_SELECT) RamDelays=$(MACHINE_RAM_DELAYS) ZeroedRams=$(MACHINE_ZEROED_RAMS) LogRadix=$(if $(filter 2,$(MACHINE_RADIX)),1,)$(if $(filter 4,$(MACHINE_RADIX)),2,)$(if $(filter 8,$(MACHINE_RADIX)),3,)$(if $(filter 16,$(MACHINE_RADIX)),4,) HasSet=$(MACHINE_SET) HasBump=$(MACHINE_BUMP) HasTake=$(MACHINE_TAKE) HasDraw=$(MACHINE_DRAW) HasOverflow=$(MACHINE_OVERFLOW) LowLatency=$(MACHINE_LOW_LATENCY)
MACHINE_NAME := stream-w$(MACHINE_W)-logn$(MACHINE_LOGN)-select$(MACHINE_SELECT)$(if $(filter 0,$(MACHINE_RAM_DELAYS)),,-ramdelays)$(if $(filter 0,$(MACHINE_ZEROED_RAMS)),,-zeroedrams)$(if $(filter 2,$(MACHINE_RADIX)),,-radix$(MACHINE_RADIX))$(if $(filter 0,$(MACHINE_SET)),,-set)$(if $(filter 0,$(MACHINE_BUMP)),,-bump)$(if $(filter 0,$(MACHINE_TAKE)),,-take)$(if $(filter 0,$(MACHINE_DRAW)),,-draw)$(if $(filter 0,$(MACHINE_OVERFLOW)),,-overflow)$(if $(filter 0,$(MACHINE_LOW_LATENCY)),,-lowlatency)
MACHINE_PARAMETERS += $(if $(LOG_BANK_ROWS),LogBankRows=$(MACHINE_LOG_BANK_ROWS))
MACHINE_NAME := $(MACHINE_NAME)$(if $(LOG_BANK_ROWS),-logbankrows$(MACHINE_LOG_BANK_ROWS))
endef

core.top := uwram_core
core.list := rtl/uwram_core.f
core.lint := 8-6 16-12 32-20 64-20 8-7-0-1-1-0-0-0-1 16-1-1-1-1-1-1-1-1 HasScan HasMultiplier FastMultiplier ZeroedRams HasVector Compact
core.lint.8-6 := WordBits=8 LogCapacity=6
core.lint.16-12 := WordBits=16 LogCapacity=12
core.lint.32-20 := WordBits=32 LogCapacity=20
core.lint.64-20 := WordBits=64 LogCapacity=20
core.lint.8-7-0-1-1-0-0-0-1 := WordBits=8 LogCapacity=7 HasScan=0 HasMultiplier=1 LogRadix=1 FastMultiplier=0 ZeroedRams=0 HasVector=0 Compact=1
core.lint.16-1-1-1-1-1-1-1-1 := WordBits=16 LogCapacity=1 HasScan=1 HasMultiplier=1 LogRadix=1 FastMultiplier=1 ZeroedRams=1 HasVector=1 Compact=1
core.lint.HasScan := WordBits=16 LogCapacity=10 HasScan=0
core.lint.HasMultiplier := WordBits=16 LogCapacity=10 HasMultiplier=1
core.lint.FastMultiplier := WordBits=16 LogCapacity=10 FastMultiplier=1
core.lint.ZeroedRams := WordBits=16 LogCapacity=10 ZeroedRams=1
core.lint.HasVector := WordBits=16 LogCapacity=10 HasVector=1
core.lint.Compact := WordBits=16 LogCapacity=10 Compact=1
core.cocotb := core
core.cocotb.core := WordBits=16 LogCapacity=5
core.netlist := core core-fast core-vector core-compact
core.netlist.core :=
core.netlist.core-fast := HasMultiplier=1 FastMultiplier=1 ZeroedRams=1
core.netlist.core-vector := HasVector=1
core.netlist.core-compact := Compact=1
core.defaults := W=16 LOGN=12 BANK_RADIX= FAST_MULTIPLIER=0 ZEROED_RAMS=0 COMPACT=0 ISA=scan
core.bare_only := BANK_RADIX
core.parameters := WordBits=32 LogCapacity=12 HasScan=1 HasMultiplier=0 FastMultiplier=0 ZeroedRams=0 HasVector=0 Compact=0
define core.settings
$(if $(SELECT),$(error SELECT is for TOP=stream; the core has no such setting))
$(if $(RAM_DELAYS),$(error RAM_DELAYS is for TOP=stream; the core has no such setting))
$(if $(RADIX),$(error RADIX is for TOP=stream; the core has no such setting))
$(if $(SET),$(error SET is for TOP=stream; the core has no such setting))
$(if $(BUMP),$(error BUMP is for TOP=stream; the core has no such setting))
$(if $(TAKE),$(error TAKE is for TOP=stream; the core has no such setting))
$(if $(DRAW),$(error DRAW is for TOP=stream; the core has no such setting))
$(if $(OVERFLOW),$(error OVERFLOW is for TOP=stream; the core has no such setting))
$(if $(LOG_BANK_ROWS),$(error LOG_BANK_ROWS is for TOP=stream; the core has no such setting))
$(if $(LOW_LATENCY),$(error LOW_LATENCY is for TOP=stream; the core has no such setting))
MACHINE_W := $(call setting,W,8 16 32 64,one of 8 16 32 64 for the core)
MACHINE_LOGN := $(call number,LOGN,1,$(if $(filter 8,$(MACHINE_W)),7,$(if $(filter 16,$(MACHINE_W)),15,20)), at W=$(MACHINE_W))
MACHINE_FAST_MULTIPLIER := $(call setting,FAST_MULTIPLIER,0 1,0 or 1)
MACHINE_ZEROED_RAMS := $(call setting,ZEROED_RAMS,0 1,0 or 1)
MACHINE_COMPACT := $(call setting,COMPACT,0 1,0 or 1)
MACHINE_BANK_RADIX := $(if $(BANK_RADIX),$(call setting,BANK_RADIX,2 4 8 16,one of 2 4 8 16))
MACHINE_PARAMETERS := WordBits=$(MACHINE_W) LogCapacity=$(MACHINE_LOGN) FastMultiplier=$(MACHINE_FAST_MULTIPLIER) ZeroedRams=$(MACHINE_ZEROED_RAMS) Compact=$(MACHINE_COMPACT)
MACHINE_NAME := core-w$(MACHINE_W)-logn$(MACHINE_LOGN)$(if $(filter 0,$(MACHINE_FAST_MULTIPLIER)),,-fastmultiplier)$(if $(filter 0,$(MACHINE_ZEROED_RAMS)),,-zeroedrams)$(if $(filter 0,$(MACHINE_COMPACT)),,-compact)
MACHINE_PARAMETERS += $(if $(BANK_RADIX),LogRadix=$(if $(filter 2,$(MACHINE_BANK_RADIX)),1,)$(if $(filter 4,$(MACHINE_BANK_RADIX)),2,)$(if $(filter 8,$(MACHINE_BANK_RADIX)),3,)$(if $(filter 16,$(MACHINE_BANK_RADIX)),4,))
MACHINE_NAME := $(MACHINE_NAME)$(if $(BANK_RADIX),-bankradix$(MACHINE_BANK_RADIX))
MACHINE_ISA := $(call setting,ISA,restricted scan multiply vector scan-multiply vector-multiply,one of restricted scan multiply vector scan-multiply vector-multiply)
MACHINE_PARAMETERS += $(if $(filter restricted,$(MACHINE_ISA)),HasScan=0 HasMultiplier=0 HasVector=0,)
MACHINE_PARAMETERS += $(if $(filter scan,$(MACHINE_ISA)),HasScan=1 HasMultiplier=0 HasVector=0,)
MACHINE_PARAMETERS += $(if $(filter multiply,$(MACHINE_ISA)),HasScan=0 HasMultiplier=1 HasVector=0,)
MACHINE_PARAMETERS += $(if $(filter vector,$(MACHINE_ISA)),HasScan=1 HasMultiplier=0 HasVector=1,)
MACHINE_PARAMETERS += $(if $(filter scan-multiply,$(MACHINE_ISA)),HasScan=1 HasMultiplier=1 HasVector=0,)
MACHINE_PARAMETERS += $(if $(filter vector-multiply,$(MACHINE_ISA)),HasScan=1 HasMultiplier=1 HasVector=1,)
MACHINE_NAME := $(MACHINE_NAME)-$(MACHINE_ISA)
endef

serial.top := uwram_serial
serial.list := rtl/uwram_serial.f
serial.lint := 8-4-0 24-5-1 64-12-1 64-4-1-0-0-2-1-1-1-1-1 HasSelect RamDelays ZeroedRams HasSet HasBump HasTake HasDraw HasOverflow HasScan HasMultiplier FastMultiplier HasVector Compact LowLatency IsCore
serial.lint.8-4-0 := WordBits=8 LogCapacity=4 HasSelect=0
serial.lint.24-5-1 := WordBits=24 LogCapacity=5 HasSelect=1
serial.lint.64-12-1 := WordBits=64 LogCapacity=12 HasSelect=1
serial.lint.64-4-1-0-0-2-1-1-1-1-1 := WordBits=64 LogCapacity=4 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=2 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1
serial.lint.HasSelect := WordBits=16 LogCapacity=10 HasSelect=0
serial.lint.RamDelays := WordBits=16 LogCapacity=10 RamDelays=1
serial.lint.ZeroedRams := WordBits=16 LogCapacity=10 ZeroedRams=1
serial.lint.HasSet := WordBits=16 LogCapacity=10 HasSet=1
serial.lint.HasBump := WordBits=16 LogCapacity=10 HasBump=1
serial.lint.HasTake := WordBits=16 LogCapacity=10 HasTake=1
serial.lint.HasDraw := WordBits=16 LogCapacity=10 HasDraw=1
serial.lint.HasOverflow := WordBits=16 LogCapacity=10 HasOverflow=1
serial.lint.HasScan := WordBits=16 LogCapacity=10 HasScan=0
serial.lint.HasMultiplier := WordBits=16 LogCapacity=10 HasMultiplier=1
serial.lint.FastMultiplier := WordBits=16 LogCapacity=10 FastMultiplier=1
serial.lint.HasVector := WordBits=16 LogCapacity=10 HasVector=1
serial.lint.Compact := WordBits=16 LogCapacity=10 Compact=1
serial.lint.LowLatency := WordBits=16 LogCapacity=10 LowLatency=1
serial.lint.IsCore := WordBits=16 LogCapacity=10 IsCore=1

axil.top := uwram_axil
axil.list := rtl/uwram_axil.f
axil.lint := 0-4-8-1-0 0-16-32-12 0-24-64-20-1-0-0-1-1-1-1-1-1
axil.lint.0-4-8-1-0 := IsCore=0 LogTimeout=4 WordBits=8 LogCapacity=1 HasSelect=0
axil.lint.0-16-32-12 := IsCore=0 LogTimeout=16 WordBits=32 LogCapacity=12
axil.lint.0-24-64-20-1-0-0-1-1-1-1-1-1 := IsCore=0 LogTimeout=24 WordBits=64 LogCapacity=20 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=1 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1
axil.cocotb := axil-extended
axil.cocotb.axil-extended := LogTimeout=8 WordBits=40 LogCapacity=3 HasSet=1 HasBump=1 HasTake=1 HasDraw=1 HasOverflow=1

wishbone.top := uwram_wishbone
wishbone.list := rtl/uwram_wishbone.f
wishbone.lint := 1-16-8-4 0-16-24-5-1-0-0-2-0-1 0-16-40-3
wishbone.lint.1-16-8-4 := IsCore=1 LogTimeout=16 WordBits=8 LogCapacity=4
wishbone.lint.0-16-24-5-1-0-0-2-0-1 := IsCore=0 LogTimeout=16 WordBits=24 LogCapacity=5 HasSelect=1 RamDelays=0 ZeroedRams=0 LogRadix=2 HasSet=0 HasBump=1
wishbone.lint.0-16-40-3 := IsCore=0 LogTimeout=16 WordBits=40 LogCapacity=3
wishbone.cocotb := wishbone wishbone-core
wishbone.cocotb.wishbone := LogTimeout=8 WordBits=32 LogCapacity=3
wishbone.cocotb.wishbone-core := IsCore=1 LogTimeout=8 WordBits=8 LogCapacity=3

cfu.top := uwram_cfu
cfu.list := rtl/uwram_cfu.f
cfu.lint := 0-16-32-12 1-4-64-4
cfu.lint.0-16-32-12 := IsCore=0 LogTimeout=16 WordBits=32 LogCapacity=12
cfu.lint.1-4-64-4 := IsCore=1 LogTimeout=4 WordBits=64 LogCapacity=4
cfu.cocotb := cfu
cfu.cocotb.cfu := LogTimeout=8 WordBits=32 LogCapacity=3 LowLatency=1

sideband.top := uwram_sideband
sideband.list := rtl/uwram_sideband.f
sideband.lint := 1-1-1-1 128-8-4-7
sideband.lint.1-1-1-1 := UserBits=1 IdBits=1 DestBits=1 LogDepth=1
sideband.lint.128-8-4-7 := UserBits=128 IdBits=8 DestBits=4 LogDepth=7

bus.defaults := LOG_TIMEOUT=16
define bus.settings
MACHINE_LOG_TIMEOUT := $(call number,LOG_TIMEOUT,4,24)
MACHINE_PARAMETERS += LogTimeout=$(MACHINE_LOG_TIMEOUT)
MACHINE_NAME := $(MACHINE_NAME)$(if $(filter 16,$(MACHINE_LOG_TIMEOUT)),,-logtimeout$(MACHINE_LOG_TIMEOUT))
endef
