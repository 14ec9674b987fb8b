# The built-in microcode library, and the checked-in files that `make generate` rewrites.

MICROCODE_FILES := $(wildcard $(call find,sw/microcode,%))
MICROCODE_SOURCE := $(BUILD)/generated/microcode_files.cpp
HOST_GENERATED_SOURCES += $(MICROCODE_SOURCE)

$(BUILD)/flags/microcode: FORCE
	$(call record,$(MICROCODE_FILES))

$(MICROCODE_SOURCE): sw/tools/embed_microcode.sh $(MICROCODE_FILES) $(BUILD)/flags/microcode
	$(call say,EMBED,sw/microcode)
	$(Q)$< sw/microcode >$@

# The generator takes only the assembler's part of the host library, which keeps it quick to build.
GENERATOR := $(BUILD)/tools/uwram-generate
GENERATOR_SOURCES := $(wildcard sw/tools/*.cpp)
GENERATOR_USES := $(wildcard sw/src/isa/*.cpp sw/src/asm/*.cpp sw/src/protocol/*.cpp) \
                  $(patsubst %,sw/src/workload/%.cpp,decoder number text) $(MICROCODE_SOURCE)
GENERATOR_CXXFLAGS = $(PROJECT_CXXFLAGS)
NEEDS_generate := need-compiler need-fmt need-json

$(call cxx_objects,generator,$(GENERATOR_SOURCES),GENERATOR_CXXFLAGS,need-fmt)
$(call cxx_program,$(GENERATOR),$(call objects,$(GENERATOR_SOURCES) $(GENERATOR_USES)),GENERATOR_LDLIBS)

.PHONY: generate
generate: $(GENERATOR) ## Rewrite the ISA package, the boot ROM and the manual's instruction tables
	$(Q)$(GENERATOR) write .
