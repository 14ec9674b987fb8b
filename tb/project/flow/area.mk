TEST_LINKS_flow := host
TEST_PREREQS_flow := need-python $(UWRAM) $(call pypi,portable)
