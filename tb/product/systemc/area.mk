TEST_MODELS_systemc := $(SYSTEMC_MODELS)
TEST_LINKS_systemc := sim
TEST_CXXFLAGS_systemc := $(SYSTEMC_CPPFLAGS) -Isim/systemc \
                         -DUWRAM_PLATFORM=$(call quote,"$(abspath $(SYSTEMC_PLATFORM))")
TEST_LDLIBS_systemc := $(SYSTEMC_LIBRARY) $(SYSTEMC_LDLIBS)
TEST_PREREQS_systemc := $(SYSTEMC_PLATFORM) need-systemc

$(BUILD)/tests/systemc_test: $(SYSTEMC_LIBRARY)
$(call objects,tb/product/systemc/systemc_test.cpp) $(BUILD)/lint/tb/product/systemc/systemc_test.cpp.ok: | \
  $(SYSTEMC_SIZE_HEADER) need-systemc
