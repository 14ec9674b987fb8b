APPS_ALGORITHMS := $(call objects,$(wildcard sw/examples/apps/*.cpp) sim/apps/weights.cpp)

TEST_CXXFLAGS_apps := -Isw/examples -Isw/src -Isim
TEST_LDLIBS_apps := $(APPS_ALGORITHMS) $(HOST_LIBRARY)
TEST_PREREQS_apps := $(APPS)

$(BUILD)/tests/apps_test: $(APPS_ALGORITHMS)
