// Found in place of the model's own header. The build names the model in UWRAM_SIDEBAND.
#include "campaigns/coverage/instrumented.hpp"
#include UWRAM_SIDEBAND_HEADER

using Vsideband = uwram::test::Instrumented<UWRAM_SIDEBAND, 2>;
