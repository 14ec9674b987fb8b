# The driver that the programs of netlist.mk share. It is declared here so that the linters, which
# come before the FPGA flow, know of it. `make test` does not build it.
NETLIST_CXXFLAGS = $(PROJECT_CXXFLAGS) -Isim/models -Itb/campaigns/netlist -O0
$(call cxx_objects,netlist,tb/campaigns/netlist/main.cpp,NETLIST_CXXFLAGS,$(HOST_NEEDS))
