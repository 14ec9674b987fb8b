// `--trace`: each instruction, and what it changed, on standard error.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "machine/step_text.hpp"
#include "uwram/scoreboard.hpp"

namespace uwram::cli {

/// Prints the steps under those labels, or with none all of them. Throws for an unknown label.
Observer step_printer(Listing listing, const WordFormat& format,
                      const std::vector<std::string>& labels);

/// The same machine, giving `printer` each command of the operations in `window` under a heading.
/// Clearing and building are left out. No command may be outstanding when the work turns from one
/// kind to the other, which is how `Driver` sends them.
std::unique_ptr<Machine> trace_operations(std::unique_ptr<Machine> machine, Observer printer,
                                          const WordFormat& format, Window window);

}  // namespace uwram::cli
