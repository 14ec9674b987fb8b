TEST_LINKS_setup := host
