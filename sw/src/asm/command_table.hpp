// The words that `.command` puts before a program. They set the handlers, and hold the names in
// instructions that do nothing, so that an image or a bare `Program` has them too.
#pragma once

#include <cstdint>
#include <vector>

#include "token.hpp"

namespace uwram::assembly {

struct Declaration {
  Token name;
  std::int32_t handler = 0;
};

/// Fails unless a command may take this name after those `earlier`.
void check_command_name(const Token& name, const std::vector<Declaration>& earlier);

/// The words for the commands of a program whose own words are `body`. Their number depends on no
/// address.
std::vector<std::uint64_t> command_table(const std::vector<Declaration>& commands,
                                         const std::vector<std::uint64_t>& body);

}  // namespace uwram::assembly
