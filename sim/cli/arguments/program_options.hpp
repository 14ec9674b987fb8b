// What the subcommands for users' own programs take.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "uwram/listing.hpp"

namespace uwram::cli {

/// In each, an empty `isa` stands for the file's own set.
struct AsmOptions {
  std::string file;
  std::string isa;
  Constants constants;
  std::string output;
  std::string listing;
  unsigned width = 0;  ///< To warn for; 0 is none.
};

struct DisasmOptions {
  std::string file;
  std::string isa;
  Constants constants;
  std::string program;  ///< A built-in one, in place of `file`.
};

struct ExecOptions {
  std::string file;
  std::string isa;
  Constants constants;
  std::string machine = "core";
  unsigned width = 64;
  std::vector<std::string> loads;  ///< Each is `[ADDRESS:]FILE`, as are `texts`.
  std::vector<std::string> texts;
  std::vector<std::string> sets;   ///< `ADDRESS=VALUE,...`
  std::vector<std::string> dumps;  ///< `FIRST[:LAST]`
  std::string output;
  std::string stats;
  std::string profile;
  std::string wave;
  std::uint64_t limit = 1'000'000;
  bool is_unsigned = false;
  bool hex = false;
  bool trace = false;
  std::vector<std::string> trace_labels;
  bool check_scatters = false;
  bool quiet = false;
};

/// As `read_program_with`, and prints the assembler's warnings.
Listing read_and_warn(const Constants& constants, const std::string& path, std::optional<Isa> isa,
                      bool escapes = true);

/// Prints the program's `width_warnings`.
void warn_of_cuts(const Listing& listing, unsigned width);

/// Each returns the exit status, or throws an exception whose message is for the user.
int write_image(const AsmOptions& options);
int print_source(const DisasmOptions& options);
int exec(const ExecOptions& options);

}  // namespace uwram::cli
