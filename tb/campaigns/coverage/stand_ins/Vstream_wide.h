// Found in place of the model's own header; see small_models.hpp.
#include "campaigns/coverage/small_models.hpp"
