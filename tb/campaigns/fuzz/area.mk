# Declared here so that the linters know of the fuzz targets. `make test` does not build them.
FUZZ_LINT_CXXFLAGS = $(PROJECT_CXXFLAGS) -Isw/src
$(call cxx_objects,fuzz,$(wildcard tb/campaigns/fuzz/*.cpp),FUZZ_LINT_CXXFLAGS,need-fmt need-zlib)
