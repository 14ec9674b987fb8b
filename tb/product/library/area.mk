# The board is the serial link's own rig, which comes after the libraries and so repeats two.
LIBRARY_TEST_RIG := $(call objects,tb/rtl/board/rig.cpp) $(call model_libraries,serial_stream serial_core)
TEST_LDLIBS_library := $(LIBRARY_TEST_RIG) $(VERILATED_RUNTIME) $(HOST_LIBRARY)
$(BUILD)/tests/library_test: $(LIBRARY_TEST_RIG)
