// What the subcommands take. command_line.cpp fills these in.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "uwram/board.hpp"
#include "uwram/listing.hpp"
#include "uwram/scoreboard.hpp"
#include "uwram/workload.hpp"

namespace uwram::cli {

/// Everything, apart from the workload, that decides what happens on which cycle.
struct MachineOptions {
  std::string command = "uwram";  ///< As the user called it.
  std::string machine = "core";
  unsigned width = 64;
  unsigned radix = 2;
  std::string isa = "scan";
  std::string program = "tuned";
  std::string microcode;
  Constants constants;
  std::optional<Listing> listing;  ///< What the file `microcode` holds.
  NamedCommands named;             ///< And what that declares.
  unsigned idle = 0;
  unsigned stall = 0;
  std::uint32_t seed = 1;
  std::uint64_t watchdog = 0;
  bool lockstep = false;
  bool check_scatters = false;
  PortOptions port;
  bool any_width = false;  ///< None was given, so a board's own will do.
  bool any_isa = false;
};

struct RunOptions {
  MachineOptions machine;
  std::string file;
  bool is_unsigned = false;
  bool quiet = false;
  bool hex = false;
  bool trace = false;
  std::vector<std::string> trace_labels;
  bool no_check = false;
  std::string stats;
  std::string profile;
  std::string wave;
  std::optional<Window> wave_ops;
  std::optional<Window> trace_ops;
};

struct GenerateOptions {
  unsigned width = 32;
  std::uint32_t size = 4096;
  std::uint64_t count = 10000;
  std::uint32_t seed = 1;
  bool selects = false;
  bool compound = false;
};

/// The machine takes its width and seed from `random`.
struct DemoOptions {
  MachineOptions machine;
  GenerateOptions random;
  std::string file;
  std::string stats;
};

/// Each returns the exit status, or throws an exception whose message is for the user.
int run(const RunOptions& options);
int shrink(const RunOptions& options);
int demo(const DemoOptions& options);
int generate(const GenerateOptions& options);
int show_board(const PortOptions& options);

}  // namespace uwram::cli
