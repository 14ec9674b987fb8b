TEST_PREREQS_asm := $(GENERATOR)
TEST_CXXFLAGS_asm := -DUWRAM_GENERATOR=$(call quote,"$(abspath $(GENERATOR))")
