// `uwram generate`: the demo's random workload, as a workload file.
#include <sstream>

#include "console.hpp"
#include "exit_status.hpp"
#include "options.hpp"
#include "source.hpp"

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
