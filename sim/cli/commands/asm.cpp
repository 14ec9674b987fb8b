// `uwram asm` and `uwram disasm`.
#include <unistd.h>

#include "cli/arguments/program_options.hpp"
#include "cli/process/console.hpp"
#include "cli/process/exit_status.hpp"
#include "cli/process/files.hpp"
#include "output/output_file.hpp"
#include "uwram/image.hpp"
#include "uwram/listing.hpp"

namespace uwram::cli {
namespace {

std::string output_path(const std::string& path) { return path == "-" ? "/dev/stdout" : path; }

}  // namespace

Listing read_and_warn(const Constants& constants, const std::string& path, std::optional<Isa> isa,
                      bool escapes) {
  const Assembly assembly = read_program_with(constants, path, isa, escapes);
  for (const std::string& warning : assembly.warnings) print_err(warning);
  return assembly.listing;
}

void warn_of_cuts(const Listing& listing, unsigned width) {
  for (const std::string& warning : width_warnings(listing, width)) print_err(warning);
}

int write_image(const AsmOptions& options) {
  const Listing listing = read_and_warn(options.constants, options.file, parse_isa(options.isa));
  if (options.width != 0) warn_of_cuts(listing, options.width);
  for (std::size_t pc = 0; pc < listing.words.size(); ++pc) {
    if (const auto cause = why_illegal(listing.program.words[pc], listing.program.isa)) {
      throw AssemblyError(listing.words[pc].location, "an image cannot hold this word: " + *cause);
    }
  }
  if (options.output == "-" && (options.listing == "-" || isatty(STDOUT_FILENO) != 0)) {
    throw std::invalid_argument("an image is binary; give it a file or a pipe of its own");
  }
  std::vector<NamedFile> inputs;
  for (const std::string& file : listing.files) inputs.push_back({"the input", file});
  protect(inputs, {{"-o", options.output}, {"--listing", options.listing}});
  output::OutputFile image(output_path(options.output));
  image.write(encode_image(listing.program));
  if (!options.listing.empty()) {
    output::OutputFile table(output_path(options.listing));
    table.write(to_table(listing));
    table.commit();
  }
  image.commit();
  return kExitMatched;
}

int print_source(const DisasmOptions& options) {
  const std::optional<Isa> isa = parse_isa(options.isa);
  if (!options.program.empty()) {
    print_out(builtin_text(isa.value_or(Isa::Scan), options.program));
  } else if (!options.file.empty()) {
    print_out(disassemble(read_and_warn(options.constants, options.file, isa).program));
  } else {
    throw std::invalid_argument("disasm needs a FILE, or --program for a built-in one");
  }
  return kExitMatched;
}

}  // namespace uwram::cli
