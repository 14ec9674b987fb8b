TEST_LINKS_install := host
TEST_PREREQS_install := $(UWRAM) $(APPS) $(LIBRARY) $(UWRAM_NEEDS) need-cmake need-pkg-config

# With -o, the tests' own make installs what has been built and builds nothing.
TEST_CXXFLAGS_install = -DUWRAM_MAKE_ARGUMENTS=$(call quote,"BUILD=$(BUILD) -o $(UWRAM) -o $(APPS) -o $(LIBRARY)")
