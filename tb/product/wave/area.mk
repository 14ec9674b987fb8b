TEST_LINKS_wave := host
TEST_PREREQS_wave := $(UWRAM) $(UWRAM_NEEDS) need-gtkwave need-python
