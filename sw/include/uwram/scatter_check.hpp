// SPDX-License-Identifier: Apache-2.0
// An optional check for programs that must not rely on which lane wins an address.
#pragma once

#include <memory>

#include "uwram/listing.hpp"
#include "uwram/machine.hpp"

namespace uwram {

/// The same core or simulator, whose `send` and `drain` throw CollisionError once two lanes of an
/// instruction have written different words to one address. `listing` is that of its program.
std::unique_ptr<Machine> checking_scatters(std::unique_ptr<Machine> machine, Listing listing);

}  // namespace uwram
