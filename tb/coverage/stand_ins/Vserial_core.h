// Found in place of the model's own header; see small_models.hpp.
#include "coverage/small_models.hpp"
