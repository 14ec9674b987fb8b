TEST_LINKS_image := host
