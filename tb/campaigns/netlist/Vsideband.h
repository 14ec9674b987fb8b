// Found in place of the model's own header. The build names the netlist's model in UWRAM_SIDEBAND.
#include UWRAM_SIDEBAND_HEADER

using Vsideband = UWRAM_SIDEBAND;
