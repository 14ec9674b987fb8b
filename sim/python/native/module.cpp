// The extension module uwram._native. It is private: the package's Python checks the arguments, and
// uwram/_native.pyi gives the signatures.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <filesystem>

#include "asm/files.hpp"
#include "debugged.hpp"
#include "errors.hpp"
#include "machine.hpp"
#include "output/output_file.hpp"
#include "pickling.hpp"
#include "workload/operations.hpp"

namespace uwram::python {
namespace {

using Name = std::optional<std::string>;

std::optional<Isa> to_isa(const Name& text) {
  if (!text) return std::nullopt;
  if (const std::optional<Isa> isa = parse_isa(*text)) return isa;
  std::string names;
  for (const Isa isa : kIsas) names += (names.empty() ? "" : ", ") + std::string(name(isa));
  throw std::invalid_argument("there is no instruction set '" + *text + "'; choose " + names);
}

template <class Items, class Convert>
nb::list to_list(const Items& items, const Convert& convert) {
  nb::list list;
  for (const auto& item : items) list.append(convert(item));
  return list;
}

nb::tuple to_tuple(const Assembly& assembly) {
  const auto to_row = [](const RegisterName& each) {
    return nb::make_tuple(each.name, each.plain, each.first, each.end);
  };
  return nb::make_tuple(assembly.listing, to_list(assembly.registers, to_row),
                        to_list(assembly.warnings, to_str));
}

void bind_programs(nb::module_& module) {
  nb::class_<Listing>(module, "Listing")
      .def_prop_ro("isa", [](const Listing& self) { return to_str(name(self.program.isa)); })
      .def_prop_ro("words",
                   [](const Listing& self) {
                     return to_list(self.program.words, [](Word word) { return word; });
                   })
      .def("commands",
           [](const Listing& self) {
             return to_list(served(self.program).named,
                            [](const auto& each) { return to_str(each.name); });
           })
      .def("address_of", address_of)
      .def("text", [](const Listing& self, std::size_t pc) { return to_str(self.text(pc)); })
      .def("place", [](const Listing& self, std::size_t pc) { return to_str(self.place(pc)); })
      .def("__getstate__", listing_state)
      .def("__setstate__", restore_listing)
      .def("table", [](const Listing& self) { return to_str(to_table(self)); })
      .def("width_warnings", [](const Listing& self, unsigned width) {
        return to_list(width_warnings(self, width), to_str);
      });
  module.def("assemble", [](const nb::bytes& text, const Name& isa, const Constants& constants) {
    return to_tuple(assemble_with(constants, to_string(text),
                                  {to_isa(isa), "<source>", assembly::read_regular_file}));
  });
  module.def("read_program",
             [](const nb::bytes& path, const Name& isa, const Constants& constants) {
               return to_tuple(read_program_with(constants, to_string(path), to_isa(isa)));
             });
}

nb::tuple to_tuple(const Cost& cost) {
  return nb::make_tuple(cost.instructions, cost.cycles(), cost.operand_waits, cost.memory_waits,
                        cost.conflicts, cost.branch_waits, cost.other);
}

nb::tuple line_tuple(const LineCost& line) {
  const nb::object used_at =
      line.used_at ? to_str(line.used_at->file + ":" + std::to_string(line.used_at->line))
                   : nb::none();
  return nb::make_tuple(to_tuple(line.cost), to_str(line.file), line.line, used_at, line.address,
                        to_str(line.label), to_str(line.text));
}

nb::tuple label_tuple(const LabelCost& label) {
  return nb::make_tuple(to_tuple(label.cost), to_str(label.label), label.address);
}

/// `folder` is where the program's relative file names start from.
void write_callgrind(Profiled self, const nb::bytes& path, const nb::bytes& folder,
                     const nb::bytes& microcode) {
  const auto anchor = [&](SourceLocation& location) {
    if (location.file.rfind('<', 0) == 0) return;  // <source> and <built-in> are not on disk.
    location.file = std::filesystem::path(to_string(folder)) / location.file;
  };
  for (ListedWord& word : self.listing.words) {
    anchor(word.location);
    if (word.used_at) anchor(*word.used_at);
  }
  output::OutputFile file(to_string(path));
  file.write(to_callgrind(self.profile, self.listing, {"uwram", {to_string(microcode)}}));
  file.commit();
}

void bind_profile(nb::module_& module) {
  using Self = const Profiled&;
  nb::class_<Profiled>(module, "Profile")
      .def_prop_ro("counts_cycles", [](Self self) { return self.profile.counts_cycles; })
      .def("total", [](Self self) { return to_tuple(self.profile.total()); })
      .def("lines",
           [](Self self) { return to_list(by_line(self.profile, self.listing), line_tuple); })
      .def("labels",
           [](Self self) { return to_list(by_label(self.profile, self.listing), label_tuple); })
      .def("table",
           [](Self self, std::size_t rows) {
             return to_str(to_table(self.profile, self.listing, rows));
           })
      .def("write_callgrind", write_callgrind);
}

void make_options(Options* self, const std::string& machine, std::optional<unsigned> width) {
  new (self) Options{named_backend(machine, width)};
}

void bind_options(nb::module_& module) {
  nb::class_<Options>(module, "Options")
      .def("__init__", make_options)
      .def_rw("program", &Options::program)
      .def_rw("radix", &Options::radix)
      .def_rw("baud", &Options::baud)
      .def_rw("lockstep", &Options::lockstep)
      .def_rw("profile", &Options::profile)
      .def_rw("check_scatters", &Options::check_scatters)
      .def("set_wave",
           [](Options& self, const nb::bytes& path) { self.rtl.wave_path = to_string(path); })
      .def("set_isa",
           [](Options& self, const std::string& isa) {
             self.isa = to_isa(isa).value_or(self.isa);
             self.any_isa = false;
           })
      .def("set_microcode", [](Options& self, const Listing& listing, const std::string& file) {
        self.listing = listing;
        self.microcode = listing.program;
        self.isa = listing.program.isa;
        self.any_isa = false;
        self.program = file;
      });
}

nb::tuple info_tuple(const MachineInfo& info) {
  return nb::make_tuple(info.width, info.log_capacity, info.programmable, info.has_select,
                        info.counts_cycles, info.counts_instructions, info.has_set, info.has_bump,
                        info.has_take, info.has_draw, info.has_overflow);
}

nb::tuple run_one(Driven& machine, Word kind, Word first, Word second, bool negative) {
  const Operation operation = to_operation({kind, first, second, negative ? 1U : 0U});
  const Answer answer =
      to_answer(machine.with_sums([&](PartialSums& sums) { return sums.run_one(operation); }));
  return nb::make_tuple(answer[0], answer[1], answer[2]);
}

Word kind_of(Driven& machine, const std::string& name) {
  const Operation operation =
      machine.with_sums([&](PartialSums& sums) { return sums.command(name); });
  return static_cast<Word>(operation.kind) | operation.last << 8;
}

/// Binds a method of PartialSums as it is.
template <auto Method, class... Arguments>
auto forward(Driven& machine, Arguments... arguments) {
  return machine.with_sums([&](PartialSums& sums) { return (sums.*Method)(arguments...); });
}

void bind_machine(nb::module_& module) {
  nb::class_<Driven>(module, "Machine")
      .def(nb::init<const Options&, std::optional<std::size_t>>())
      .def_prop_ro("name", &Driven::machine_name)
      .def_prop_ro("closed", &Driven::closed)
      .def_prop_ro("size", &Driven::size)
      .def("info", [](const Driven& self) { return info_tuple(self.info()); })
      .def("kind_of", kind_of)
      .def("cycles", &forward<&PartialSums::cycles>)
      .def("applied", &forward<&PartialSums::applied>)
      .def("overflowed", &forward<&PartialSums::overflowed>)
      .def("reset", &forward<&PartialSums::reset, std::size_t>)
      .def("set_limit", &forward<&PartialSums::set_limit, std::uint64_t>)
      .def("assign", &Driven::assign)
      .def("run_one", run_one)
      .def("run", &Driven::run)
      .def("read_memory", &Driven::read)
      .def("write_memory", &Driven::write)
      .def("execute", &Driven::run_program)
      .def("statistics", &Driven::statistics)
      .def("reset_statistics", &Driven::reset_statistics)
      .def("profile", &Driven::profile)
      .def("close", &Driven::close);
}

nb::tuple response_tuple(const Response& response) {
  return nb::make_tuple(to_str(name(response.status)), response.value, response.index);
}

void bind_debugger(nb::module_& module) {
  using Self = Debugged&;
  nb::class_<Debugged>(module, "Debugger")
      .def(nb::init<const Options&>())
      .def_prop_ro("state", [](Self self) { return static_cast<int>(self.get().state()); })
      .def_prop_ro("pc", [](Self self) { return self.get().pc(); })
      .def_prop_ro("instructions", [](Self self) { return self.get().instructions(); })
      .def_prop_ro("cycles", [](Self self) { return self.get().cycles(); })
      .def("info", [](Self self) { return info_tuple(self.get().info()); })
      .def("responses", [](Self self) { return to_list(self.get().responses(), response_tuple); })
      .def("read_memory",
           [](Self self, std::uint32_t first, std::uint32_t count) {
             return to_bytes(self.get().read(first, count));
           })
      .def("write_memory",
           [](Self self, std::uint32_t first, const nb::bytes& words) {
             self.get().write(first, to_rows<Word>(words));
           })
      .def("read_register", &Debugged::read_register)
      .def("write_register", &Debugged::write_register)
      .def("send", &Debugged::send)
      .def("run", &Debugged::run)
      .def("set_trace", &Debugged::set_trace)
      .def("take_trace", &Debugged::take_trace);
}

nb::dict kinds() {
  nb::dict codes;
  for (const workload::OperationSpec& spec : workload::kOperations) {
    if (spec.library) codes[to_str(spec.name)] = static_cast<int>(*spec.library);
  }
  return codes;
}

}  // namespace
}  // namespace uwram::python

NB_MODULE(_native, module) {
  using namespace uwram::python;
  // A daemon thread may rightly hold a machine at the end.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("version") = to_str(uwram::kVersion);
  module.def("kinds", kinds);
  module.def("stop_other_threads", Call::stop_other_threads);
  bind_programs(module);
  bind_profile(module);
  bind_options(module);
  bind_machine(module);
  bind_debugger(module);
}
