# The host library: everything that needs no simulator.

HOST_LIBRARY := $(BUILD)/lib/libuwram-host.a
HOST_SOURCES := $(call find,sw/src,%.cpp)
HOST_NEEDS := need-fmt need-json
HOST_CXXFLAGS = $(PROJECT_CXXFLAGS) -Isw/src $(OPT)

$(call cxx_objects,host,$(HOST_SOURCES) $(HOST_GENERATED_SOURCES),HOST_CXXFLAGS,$(HOST_NEEDS))
$(call cxx_library,$(HOST_LIBRARY),$(call objects,$(HOST_SOURCES) $(HOST_GENERATED_SOURCES)))
