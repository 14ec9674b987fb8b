# The program that runs one seed of the soak. Its time goes into the libraries and the models.
SOAK_WORKER := $(BUILD)/tools/soak-worker
SOAK_CXXFLAGS = $(PROJECT_CXXFLAGS) -O0

$(call cxx_objects,soak,tb/campaigns/soak/worker/main.cpp,SOAK_CXXFLAGS,$(HOST_NEEDS) need-cli11)
$(call cxx_program,$(SOAK_WORKER),$(call objects,tb/campaigns/soak/worker/main.cpp) \
  $(SIM_LIBRARIES),VERILATED_LDLIBS)

TEST_LINKS_soak := host
TEST_CXXFLAGS_soak = -DUWRAM_SOAK_WORKER=$(call quote,"$(abspath $(SOAK_WORKER))")
TEST_PREREQS_soak := $(SOAK_WORKER) $(UWRAM_NEEDS) need-python
