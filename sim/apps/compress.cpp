#include <fmt/format.h>
#include <unistd.h>

#include "apps/algorithms/archive.hpp"
#include "apps/algorithms/coder.hpp"
#include "job.hpp"

namespace uwram::apps {
namespace {

void convert(const Options& options, decltype(compress)& direction) {
  Input input(options.input);
  Job job(options, Coder::kSymbols, word_mask(Coder::kCountBits));
  try {
    const Sizes sizes = direction(
        job.sums(), [&](std::size_t size) { return input.read(size); },
        [&](std::string_view bytes) { job.write(bytes); });
    job.finish(fmt::format("{} bytes, {} archived", sizes.original, sizes.archive), sizes.original,
               "byte");
  } catch (const ArchiveError& error) {
    throw ArchiveError(input.name() + ": " + error.what());
  }
}

}  // namespace

void run_compress(const Options& options) {
  if (options.output.empty() && isatty(STDOUT_FILENO) != 0) {
    throw std::invalid_argument("an archive is not for a terminal: give --output FILE");
  }
  convert(options, compress);
}

void run_restore(const Options& options) { convert(options, restore); }

}  // namespace uwram::apps
