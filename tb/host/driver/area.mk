TEST_LINKS_driver := host
