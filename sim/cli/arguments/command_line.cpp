// The options of every subcommand. No other source includes CLI11, which is slow to compile.
#include "cli/arguments/command_line.hpp"

#include <CLI/CLI.hpp>
#include <limits>
#include <sstream>

#include "cli/arguments/option_kinds.hpp"
#include "cli/arguments/options.hpp"
#include "cli/arguments/own_design.hpp"
#include "cli/arguments/program_options.hpp"
#include "cli/process/console.hpp"
#include "cli/process/exit_status.hpp"
#include "models/design.hpp"
#include "uwram/backend.hpp"
#include "uwram/image.hpp"
#include "uwram/microcode.hpp"
#include "uwram/version.hpp"
#include "workload/number.hpp"
#include "workload/text.hpp"

namespace uwram::cli {
namespace {

constexpr const char* kRunFooter =
    R"(A workload has one item a line; indices run from 1 to n, and # starts a comment:
  size N          N zeros                  sum I       A[1] + ... + A[I]
  array V...      these entries            range L R   A[L] + ... + A[R]
  update I D      add D to A[I]            access I    A[I]
  select J        the smallest I with sum(I) >= J, or none
  set I V         make A[I] equal V
  bump I D        sum(I-1) and A[I]; then add D to A[I]
  take J D        I = select J, sum(I-1) and A[I]; then add D to A[I]. Or none
  draw R          I = select(R * total / 2^width + 1), A[I] and the total, or none
  user0 I V       what your own --microcode answers to this command; also user1
  NAME [[I] V]    the value and the index that it answers to its .command NAME, or none

Example:
  printf 'array 3 1 4 1\nupdate 3 -2\nsum 3\n' | uwram run - --width 32

Exit status: 0 no fault; 1 a mismatch, a failed RTL assertion, or a hung or stopped machine;
2 bad input or usage.)";

constexpr const char* kShrinkFooter =
    R"(Give it the workload and the options of the `uwram run` that fails. It prints the short workload,
and then reports its failure; --trace, --wave, --stats and --profile are of that last run.

Example:
  uwram shrink long.ops --microcode mine.uasm >short.ops

Exit status: 0 a failing workload is printed; 2 the workload does not fail, or bad input or usage.)";

constexpr const char* kExecFooter =
    R"(Memory begins as zeros. Each of --load, --text, --set and --dump may be repeated.

Example:
  echo 'ld s1, [0]
        mul s1, s1, s1
        st s1, [1]
        halt' >square.uasm
  uwram exec square.uasm --set 0=12 --dump 1 --trace

Exit status: 0 halted; 1 stopped otherwise, or at the limit; 2 bad input or usage.)";

constexpr const char* kProfileHelp = "Show the hottest lines; write a Callgrind file";

std::vector<std::string> isa_names() {
  std::vector<std::string> names;
  names.reserve(kIsas.size());
  for (const Isa isa : kIsas) names.emplace_back(name(isa));
  return names;
}

std::vector<std::string> spelt(const std::vector<unsigned>& numbers) {
  std::vector<std::string> names;
  names.reserve(numbers.size());
  for (const unsigned number : numbers) names.push_back(std::to_string(number));
  return names;
}

CLI::Option* among(CLI::Option* option, const std::vector<unsigned>& numbers) {
  return option->check(one_of(spelt(numbers)))->type_name(CLI::detail::join(numbers, "|"));
}

std::string width_help() {
  return sole_design() != nullptr ? "Bits in a word" : "Bits in a word; n <= 4096 at 16, else 2^20";
}

void add_width(CLI::App& app, unsigned& width) {
  among(add_number(app, "--width", width, width_help()), simulated_widths());
}

Window parse_window(const std::string& flag, const std::string& text) {
  const std::size_t colon = text.find(':');
  const std::string head = text.substr(0, colon);
  const std::string tail = colon == std::string::npos ? head : text.substr(colon + 1);
  const std::optional<std::uint64_t> first = head.empty() ? Window{}.first : parse_decimal(head);
  const std::optional<std::uint64_t> last = tail.empty() ? Window{}.last : parse_decimal(tail);
  if (text.empty() || !first || !last || *first > *last) {
    throw CLI::ValidationError(flag, "'" + text + "' is not FIRST:LAST with FIRST <= LAST");
  }
  return {*first, *last};
}

CLI::Option* add_window(CLI::App& app, const std::string& flag, std::optional<Window>& window,
                        const std::string& help) {
  const auto store = [&window, flag](const std::string& text) {
    window = parse_window(flag, text);
  };
  return app.add_option_function<std::string>(flag, store, help)->type_name("FIRST:LAST");
}

CLI::Option* add_port(CLI::App& app, PortOptions& options) {
  constexpr unsigned kHourMs = 3'600'000;
  CLI::Option* port = add_path(app, "--port", options.path, "DEVICE", "The board's serial port");
  add_number(app, "--baud", options.baud, "The rate that its bitstream was built for", 1)
      ->needs(port);
  add_number(app, "--timeout", options.timeout_ms, "The wait for each reply", 1, kHourMs)
      ->type_name("MS")
      ->needs(port);
  return port;
}

CLI::Option* add_constants(CLI::App& app, Constants& constants) {
  const auto store = [&constants](const std::string& text) {
    const std::size_t equals = text.find('=');
    try {
      const Exact value =
          equals == std::string::npos ? 1 : workload::parse_number(text.substr(equals + 1));
      if (value < min_value(64) || value > max_value(64)) {
        throw workload::BadLine("the value of " + workload::quote(text) + " does not fit 64 bits");
      }
      constants[text.substr(0, equals)] = static_cast<std::int64_t>(wrap(value, 64));
    } catch (const workload::BadLine& bad) {
      throw CLI::ValidationError("--define", bad.what());
    }
  };
  return app.add_option_function<std::string>("-D,--define", store, "Give the source a constant")
      ->type_name("NAME=VALUE")
      ->trigger_on_parse();
}

/// What `run` and `exec` offer for looking into a program.
void add_tracing(CLI::App& app, bool& trace, std::vector<std::string>& labels, bool& check) {
  app.add_flag("--trace", trace, "Show each instruction and what it changed, on standard error");
  app.add_option("--trace-labels", labels, "Show that only from each of these to the next label")
      ->type_name("LABEL,...")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  app.add_flag("--check-scatters", check, "Fail if two lanes write different words to one address");
}

void check_radix(const MachineOptions& options) {
  if (options.radix != MachineOptions{}.radix && !is_stream(options.machine)) {
    throw CLI::ValidationError(
        "--radix", "only the simulated stream engine has a choice of radix; add --machine stream");
  }
}

/// What `run` takes depends on the machine, which may be named last.
void settle_machine(const CLI::App& app, MachineOptions& options) {
  check_radix(options);
  const bool is_board = options.machine == "board";
  if (is_board == options.port.path.empty()) {
    throw CLI::ValidationError(is_board ? "--machine board needs --port DEVICE"
                                        : "--port needs --machine board");
  }
  if (!is_board) {
    if (app.count("--width") == 0 && is_stream(options.machine)) {
      const std::vector<unsigned> widths = simulated_widths(options.machine);
      options.width = widths.empty() ? options.width : widths.back();
    }
    const std::string fault = one_of(spelt(simulated_widths()))(std::to_string(options.width));
    if (!fault.empty()) {
      throw CLI::ValidationError("--width", fault);
    }
    return;
  }
  for (const char* flag :
       {"--radix", "--lockstep", "--trace", "--trace-ops", "--trace-labels", "--check-scatters",
        "--wave", "--idle", "--stall", "--seed", "--watchdog"}) {
    if (app.count(flag) != 0) {
      throw CLI::ValidationError(flag, "only a simulated machine has this, not a board");
    }
  }
  options.any_width = app.count("--width") == 0;
  options.any_isa = app.count("--isa") == 0;
}

std::vector<std::string> program_names() { return {"paper", "tuned", "serial", "compact"}; }

void add_machine(CLI::App& app, MachineOptions& options, const std::vector<std::string>& machines) {
  add_choice(app, "--machine", options.machine, machines, "What runs the workload");
  among(add_number(app, "--radix", options.radix, "Children of a node in the stream engine"),
        simulated_radices());
  CLI::Option* isa = add_choice(app, "--isa", options.isa, isa_names(), "The instruction set");
  CLI::Option* program =
      add_choice(app, "--program", options.program, program_names(), "The built-in microprogram");
  CLI::Option* microcode =
      add_path(app, "--microcode", options.microcode, "FILE", "Run this source or image instead");
  microcode->excludes(program);
  add_constants(app, options.constants)->needs(microcode);
  // A compact design's default program is not in every set.
  isa->each([&options, program](const std::string& text) {
    const std::optional<Isa> set = parse_isa(text);
    if (set && program->count() == 0 && !has_builtin_program(*set, options.program)) {
      options.program = "serial";
    }
  });
}

/// `run` and `shrink` have the same options.
CLI::App* add_run(CLI::App& app, RunOptions& options, const char* footer) {
  app.footer(footer);
  MachineOptions& machine = options.machine;
  add_path(app, "FILE", options.file, "", "The workload, or - for standard input")->required();
  add_number(app, "--width", machine.width, "")
      ->description(
          with_default(width_help(), std::to_string(machine.width) + ", or a board's own"))
      ->type_name(CLI::detail::join(simulated_widths(), "|"));
  add_machine(app, machine, {"core", "stream", "stream-default", "iss", "board"});
  add_port(app, machine.port);
  app.callback([&app, &machine] { settle_machine(app, machine); });
  app.add_flag("--no-check", options.no_check, "Run without the golden model: check nothing");
  app.add_flag("--lockstep", machine.lockstep, "Check each instruction against the simulator");
  app.add_flag("--unsigned", options.is_unsigned, "Print answers as unsigned numbers");
  app.add_flag("-q,--quiet", options.quiet, "Show no summary and no progress bar");
  app.add_flag("--hex", options.hex, "Print words in hexadecimal");
  add_tracing(app, options.trace, options.trace_labels, machine.check_scatters);
  add_window(app, "--trace-ops", options.trace_ops, "Show that for only these operations");
  add_path(app, "--stats", options.stats, "FILE.json", "Write instruction and cycle counts");
  add_path(app, "--profile", options.profile, "FILE", kProfileHelp);
  CLI::Option* wave =
      add_path(app, "--wave", options.wave, "FILE.fst|vcd", "Write a waveform of the operations");
  add_window(app, "--wave-ops", options.wave_ops, "Record only these operations; 0 is the loading")
      ->needs(wave);
  add_number(app, "--idle", machine.idle, "Cycles in which the host offers no command", 0, 99)
      ->type_name("PERCENT");
  add_number(app, "--stall", machine.stall, "Cycles in which the host takes no response", 0, 99)
      ->type_name("PERCENT");
  add_number(app, "--seed", machine.seed, "Seeds those two, and the power-on state");
  add_number(app, "--watchdog", machine.watchdog, "Limit for one command; 0 is automatic")
      ->type_name("CYCLES");
  return &app;
}

void add_random(CLI::App& app, GenerateOptions& options) {
  add_width(app, options.width);
  add_number(app, "--size", options.size, "Entries in the random array", 1);
  add_number(app, "--count", options.count, "Random operations");
  add_number(app, "--seed", options.seed, "The same seed gives the same workload");
  app.add_flag("--selects", options.selects, "Include selects, and keep them defined");
  app.add_flag("--compound", options.compound,
               "Include set and bump; with --selects, take and draw");
}

CLI::App* add_demo(CLI::App& parent, DemoOptions& options) {
  CLI::App& app = *parent.add_subcommand(
      "demo", "Run the paper's example and a random workload, and tabulate their cost");
  add_path(app, "FILE", options.file, "", "A workload to run instead");
  add_random(app, options.random);
  add_machine(app, options.machine, {"core", "stream", "stream-default", "iss"});
  add_path(app, "--stats", options.stats, "FILE.json", "Write that machine's counts");
  app.callback([&options] { check_radix(options.machine); });
  return &app;
}

void add_own_isa(CLI::App& app, std::string& isa) {
  add_choice(app, "--isa", isa, isa_names(), "")
      ->description("The instruction set [the program's own, or else scan]");
}

CLI::App* add_asm(CLI::App& parent, AsmOptions& options) {
  CLI::App& app = *parent.add_subcommand("asm", "Assemble a source into a program image");
  add_path(app, "SOURCE", options.file, "", "The source")->required();
  add_path(app, "-o,--output", options.output, "IMAGE", "The image to write")->required();
  add_own_isa(app, options.isa);
  add_constants(app, options.constants);
  add_number(app, "--width", options.width, "")
      ->description("Warn of constants that this width cuts")
      ->default_str("")
      ->check(one_of({"16", "32", "64"}))
      ->type_name("16|32|64");
  add_path(app, "--listing", options.listing, "FILE", "List each word and its line; - prints it");
  return &app;
}

CLI::App* add_disasm(CLI::App& parent, DisasmOptions& options) {
  CLI::App& app =
      *parent.add_subcommand("disasm", "Print an image as source, or a built-in program's source");
  CLI::Option* file = add_path(app, "FILE", options.file, "", "An image, or a source to expand");
  add_own_isa(app, options.isa);
  add_constants(app, options.constants);
  add_choice(app, "--program", options.program, program_names(), "")
      ->description("Print this built-in program, with its comments")
      ->excludes(file);
  return &app;
}

CLI::App* add_exec(CLI::App& parent, ExecOptions& options) {
  CLI::App& app = *parent.add_subcommand("exec", "Run a program of your own until it halts");
  app.footer(kExecFooter);
  const auto add_list = [&app](const char* flag, std::vector<std::string>& values, const char* type,
                               const char* help) {
    const auto store = [&values](const std::string& text) { values.push_back(text); };
    return app.add_option_function<std::string>(flag, store, help)
        ->type_name(type)
        ->trigger_on_parse();
  };
  add_path(app, "PROGRAM", options.file, "", "A source or an image")->required();
  add_choice(app, "--machine", options.machine, {"core", "iss"}, "The RTL, or the simulator");
  add_width(app, options.width);
  add_own_isa(app, options.isa);
  add_constants(app, options.constants);
  add_list("--load", options.loads, "[ADDRESS:]FILE", "Put a file's numbers in memory");
  add_list("--text", options.texts, "[ADDRESS:]FILE", "Put in its bytes, one to a word, then a 0");
  add_list("--set", options.sets, "ADDRESS=V,...", "Put these numbers in, after the files");
  CLI::Option* dump =
      add_list("--dump", options.dumps, "FIRST[:LAST]", "Print these words at the end");
  add_path(app, "-o,--output", options.output, "FILE", "Write them here instead")->needs(dump);
  add_path(app, "--stats", options.stats, "FILE.json", "Write instruction and cycle counts");
  add_path(app, "--profile", options.profile, "FILE", kProfileHelp);
  add_path(app, "--wave", options.wave, "FILE.fst|vcd", "Write a waveform of the program");
  add_number(app, "--limit", options.limit, "Instructions on iss; 0 is no limit", 0,
             std::numeric_limits<std::int64_t>::max())
      ->type_name("CYCLES");
  app.add_flag("--unsigned", options.is_unsigned, "Print words as unsigned numbers");
  app.add_flag("--hex", options.hex, "Print words in hexadecimal");
  add_tracing(app, options.trace, options.trace_labels, options.check_scatters);
  app.add_flag("-q,--quiet", options.quiet, "Show no summary");
  return &app;
}

/// Reads `--microcode` once, as it may be a pipe. Without `--isa`, the file chooses the set.
void read_microcode(const CLI::App& app, MachineOptions& options, unsigned width) {
  if (options.microcode.empty()) {
    return;
  }
  const std::optional<Isa> isa = app.count("--isa") != 0 ? parse_isa(options.isa) : std::nullopt;
  // A board may be too old for escapes, and its serial line hides the cycles that they would save.
  options.listing = read_and_warn(options.constants, options.microcode, isa,
                                  /*escapes=*/options.machine != "board");
  options.named = served(options.listing->program).named;
  options.isa = name(options.listing->program.isa);
  if (options.machine != "board") {  // A board tells its width later.
    warn_of_cuts(*options.listing, width);
  }
}

}  // namespace

int dispatch(int argc, char** argv) {
  CLI::App app("Fenwick trees on an ultra-wide word RAM, simulated from its RTL.", "uwram");
  app.formatter(std::make_shared<PlainHelp>());
  app.set_version_flag("--version", "uwram " + std::string(kVersion));
  app.footer("`uwram SUBCOMMAND --help` lists a subcommand's options.");
  app.require_subcommand(0, 1);
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);

  RunOptions run_options;
  DemoOptions demo_options;
  GenerateOptions generate_options;
  AsmOptions asm_options;
  DisasmOptions disasm_options;
  ExecOptions exec_options;
  PortOptions info_options;
  default_to_design(run_options.machine);
  default_to_design(demo_options.machine);
  default_to_design(demo_options.random);
  default_to_design(generate_options);
  default_to_design(exec_options);
  if (argc > 0) {
    run_options.machine.command = demo_options.machine.command = *argv;
  }
  const CLI::App* run_app = add_run(
      *app.add_subcommand(
          "run", "Print a machine's answers to a workload, checking each against the golden model"),
      run_options, kRunFooter);
  const CLI::App* shrink_app = add_run(
      *app.add_subcommand("shrink", "Cut a failing workload down to a few lines that still fail"),
      run_options, kShrinkFooter);
  const CLI::App* demo_app = add_demo(app, demo_options);
  CLI::App* generate_app = app.add_subcommand("generate", "Print the demo's random workload");
  add_random(*generate_app, generate_options);
  const CLI::App* asm_app = add_asm(app, asm_options);
  const CLI::App* disasm_app = add_disasm(app, disasm_options);
  const CLI::App* exec_app = add_exec(app, exec_options);
  CLI::App* info_app = app.add_subcommand("info", "Print what the design on a board is");
  add_port(*info_app, info_options)->required();

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    print_out(text.str());
    return kExitMatched;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    print_err(std::string("uwram: ") + error.what() + "\nTry `uwram " +
              (chosen.empty() ? "" : chosen.front()->get_name() + " ") + "--help`.\n");
    return kExitBadInput;
  }
  if (run_app->parsed() || shrink_app->parsed()) {
    read_microcode(*app.get_subcommands().front(), run_options.machine, run_options.machine.width);
    return run_app->parsed() ? run(run_options) : shrink(run_options);
  }
  if (demo_app->parsed()) {
    read_microcode(*demo_app, demo_options.machine, demo_options.random.width);
    return demo(demo_options);
  }
  if (generate_app->parsed()) {
    return generate(generate_options);
  }
  if (asm_app->parsed()) {
    return write_image(asm_options);
  }
  if (disasm_app->parsed()) {
    return print_source(disasm_options);
  }
  if (exec_app->parsed()) {
    return exec(exec_options);
  }
  if (info_app->parsed()) {
    return show_board(info_options);
  }
  print_err(app.help());
  return kExitBadInput;
}

}  // namespace uwram::cli
