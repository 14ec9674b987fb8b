TEST_LINKS_table := host
TEST_CXXFLAGS_table := -Isw/src
