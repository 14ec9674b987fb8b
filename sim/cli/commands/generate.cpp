// `uwram generate`: the demo's random workload, as a workload file.
#include <sstream>

#include "cli/arguments/options.hpp"
#include "cli/input/source.hpp"
#include "cli/process/console.hpp"
#include "cli/process/exit_status.hpp"

namespace uwram::cli {

int generate(const GenerateOptions& options) {
  const std::unique_ptr<Source> source = random_source(options);
  std::ostringstream line;
  while (const std::optional<Item> item = source->next()) {
    line.str("");
    write_item(line, *item);
    print_out(line.str());
  }
  return kExitMatched;
}

}  // namespace uwram::cli
