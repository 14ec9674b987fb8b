TEST_LINKS_iss := host
