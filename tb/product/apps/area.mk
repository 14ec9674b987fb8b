APPS_ALGORITHMS := $(call objects,$(wildcard sim/apps/algorithms/*.cpp) sim/apps/weights.cpp)

TEST_CXXFLAGS_apps := -Isw/src -Isim
TEST_LDLIBS_apps := $(APPS_ALGORITHMS) $(HOST_LIBRARY)
TEST_PREREQS_apps := $(APPS)

$(BUILD)/tests/apps_test: $(APPS_ALGORITHMS)
