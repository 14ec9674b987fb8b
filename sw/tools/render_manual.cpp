#include <fmt/format.h>

#include <stdexcept>

#include "render.hpp"
#include "uwram/assembler.hpp"

namespace uwram::tools {
namespace {

constexpr std::string_view kBegin = "<!-- generated: instructions -->";
constexpr std::string_view kEnd = "<!-- end generated -->";

std::string instructions(Isa isa) {
  std::string text = isa == Isa::Restricted ? "### In every set\n\n"
                                            : fmt::format("### Added by `{}`\n\n", name(isa));
  text += "| Opcode | Instruction | Cycles | Effect |\n| ---: | --- | --- | --- |\n";
  for (const InstructionSpec& spec : instruction_table()) {
    if (spec.isa != isa) continue;
    text += fmt::format("| {} | `{}` | {} | {} |\n", static_cast<unsigned>(spec.opcode),
                        syntax(spec), spec.cycles, spec.effect);
  }
  return text + "\n";
}

std::string pseudo_instructions() {
  std::string text =
      "### Pseudo-instructions\n\n| Written | Assembles to | Effect |\n| --- | --- | --- |\n";
  for (const PseudoInstruction& pseudo : pseudo_instruction_table()) {
    text += fmt::format("| `{}` | `{}` | {} |\n", syntax(pseudo), pseudo.expansion, pseudo.effect);
  }
  return text + "\n";
}

}  // namespace

std::string render_isa_page(const std::string& page) {
  const std::size_t begin = page.find(kBegin);
  const std::size_t end = page.find(kEnd, begin);
  if (end == std::string::npos) {
    throw std::runtime_error(fmt::format("expected a line '{}' and, later, '{}'", kBegin, kEnd));
  }
  return page.substr(0, begin + kBegin.size()) + "\n\n" + instructions(Isa::Restricted) +
         instructions(Isa::Multiply) + instructions(Isa::Scan) + pseudo_instructions() +
         page.substr(end);
}

}  // namespace uwram::tools
