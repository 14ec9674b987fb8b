# Turns W, LOGN, ISA, SELECT and RAM_DELAYS into a machine's parameters. Each goal that takes them
# sets MACHINE_KIND to core or stream and MACHINE_DEFAULTS to any NAME=value of its own, includes
# this file, and copies what its recipes need: the next goal sets the same variables.

# Eight bits cannot address the core's usual capacity.
SETTING_DEFAULTS := $(if $(filter core-8,$(MACHINE_KIND)-$(W)),LOGN=6) $(MACHINE_DEFAULTS) \
                    W=16 LOGN=12 SELECT=1 RAM_DELAYS=0 ISA=scan

ifeq ($(MACHINE_KIND),core)
  $(if $(SELECT),$(error SELECT is for TOP=stream; the core's operations are microcode))
  $(if $(RAM_DELAYS),$(error RAM_DELAYS is for TOP=stream; the core has no long delays))
  MACHINE_W := $(call setting,W,8 16 32 64,one of 8 16 32 64 for the core)
  MACHINE_LOGN := $(call number,LOGN,1,$(if $(filter 8,$(MACHINE_W)),7,$(if $(filter 16,$(MACHINE_W)),15,20)), at W=$(MACHINE_W))
  MACHINE_ISA := $(call setting,ISA,restricted scan multiply,one of restricted scan multiply)
  MACHINE_OPTIONS := HasScan=$(if $(filter scan,$(MACHINE_ISA)),1,0) \
                     HasMultiplier=$(if $(filter multiply,$(MACHINE_ISA)),1,0)
else
  $(if $(ISA),$(error ISA is for TOP=core; the stream engine has no instructions))
  MACHINE_W := $(call setting,W,$(shell seq 8 8 64),a multiple of 8 up to 64)
  MACHINE_LOGN := $(call number,LOGN,1,20)
  MACHINE_SELECT := $(call setting,SELECT,0 1,0 or 1)
  MACHINE_RAM_DELAYS := $(call setting,RAM_DELAYS,0 1,0 or 1)
  MACHINE_OPTIONS := HasSelect=$(MACHINE_SELECT) RamDelays=$(MACHINE_RAM_DELAYS)
endif

MACHINE_PARAMETERS := WordBits=$(MACHINE_W) LogCapacity=$(MACHINE_LOGN) $(MACHINE_OPTIONS)
