# Each model holds its blocks side by side in every configuration, so that two builds cover them all.
$(call verilated_model,datapath_blocks,datapath_blocks,rtl/uwram_core.f tb/rtl/blocks/datapath_blocks.sv)
$(call verilated_model,memory_blocks,memory_blocks,rtl/uwram_core.f tb/rtl/blocks/memory_blocks.sv)

TEST_MODELS_blocks := datapath_blocks memory_blocks
