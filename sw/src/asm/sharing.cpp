#include "sharing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "syntax.hpp"

namespace uwram::assembly {
namespace {

/// A place in a run: the addresses that the open calls return to, and then the pc.
using Place = std::vector<std::size_t>;

/// Bounds the time. The paths beyond that many places go unchecked.
constexpr std::size_t kMostPlaces = 8192;

struct Node {
  Place place;
  std::vector<std::size_t> next;
};

std::vector<Place> places_after(Place place, const Instruction& instruction,
                                const std::set<std::size_t>& handlers) {
  const auto at = [&place](std::size_t pc) {
    Place moved = place;
    moved.back() = pc;
    return moved;
  };
  const InstructionSpec* spec = find_instruction(instruction.opcode);
  const std::size_t target = static_cast<std::size_t>(instruction.imm) % kProgramWords;
  std::vector<Place> after;
  if (spec == nullptr || spec->opcode == Opcode::Halt) return after;
  ++place.back();
  if (spec->opcode == Opcode::Recv) {
    for (const std::size_t handler : handlers) after.push_back(at(handler));
  } else if (spec->opcode == Opcode::Call) {
    place.push_back(target);
    if (place.size() <= kCallDepth + 1) after.push_back(place);
  } else if (spec->opcode == Opcode::Ret) {
    place.pop_back();
    if (!place.empty()) after.push_back(place);
  } else {
    if (spec->opcode != Opcode::Jmp) after.push_back(place);
    if (spec->opcode != Opcode::On && spec->operands.back() == Operand::Target) {
      after.push_back(at(target));
    }
  }
  return after;
}

std::vector<Node> paths_of(const std::vector<std::uint64_t>& words) {
  std::set<std::size_t> handlers;
  for (const std::uint64_t word : words) {
    if (decode(word).opcode == Opcode::On) handlers.insert(word % kProgramWords);
  }
  std::vector<Node> nodes = {{{0}, {}}};
  std::map<Place, std::size_t> numbers = {{{0}, 0}};
  for (std::size_t i = 0; i < nodes.size() && nodes.size() < kMostPlaces; ++i) {
    const Instruction instruction = decode(words[nodes[i].place.back()]);
    for (const Place& place : places_after(nodes[i].place, instruction, handlers)) {
      if (place.back() >= words.size()) continue;
      const auto [found, is_new] = numbers.try_emplace(place, nodes.size());
      if (is_new) nodes.push_back({place, {}});
      nodes[i].next.push_back(found->second);
    }
  }
  return nodes;
}

/// One operand that is a register.
struct Use {
  const Token* token;
  std::string reg;
  bool writes;
  std::string_view family;  ///< Empty if it is written without a name.
};

std::vector<Use> uses_in(std::uint64_t word, const Line& operands, const Aliases& aliases) {
  const InstructionSpec* spec = find_instruction(decode(word).opcode);
  std::vector<Use> uses;
  for (const Token& token : operands) {
    if (spec == nullptr || spec->operands.empty() || !token.reg) continue;
    const bool has_result = spec->operands[0] == Operand::Sd || spec->operands[0] == Operand::Ud;
    const bool writes = spec->opcode == Opcode::Recv || (has_result && uses.empty());
    const std::string reg = to_string(*token.reg);
    const bool is_named = !parse_register(token.text) && reg != "s0";
    uses.push_back({&token, reg, writes, is_named ? aliases.family(token.text) : ""});
  }
  return uses;
}

/// The uses that may read what `write` leaves at node `from`. Skips the nodes already `seen`.
std::vector<const Use*> readers(const Use& write, std::size_t from, const std::vector<Node>& nodes,
                                const std::vector<std::vector<Use>>& uses,
                                std::vector<bool>& seen) {
  std::vector<const Use*> found;
  seen.resize(nodes.size());
  for (std::vector<std::size_t> open = nodes[from].next; !open.empty();) {
    const std::size_t node = open.back();
    open.pop_back();
    if (seen[node]) continue;
    seen[node] = true;
    bool is_lost = false;
    for (const Use& use : uses[nodes[node].place.back()]) {
      if (use.reg == write.reg && !use.writes) found.push_back(&use);
      is_lost = is_lost || (use.reg == write.reg && use.writes);
    }
    if (!is_lost) open.insert(open.end(), nodes[node].next.begin(), nodes[node].next.end());
  }
  return found;
}

std::string warning(const Use& read, const Use& write) {
  const Position& here = read.token->position;
  const Position& there = write.token->position;
  return fmt::format(
      "{0}:{1}: warning: '{2}' and '{3}' share {4}, and this may read what {5}:{6} wrote to '{3}'; "
      "if that is meant, write '.reg {3}, {2}'\n",
      *here.file, here.line, read.token->text, write.token->text, read.reg, *there.file,
      there.line);
}

}  // namespace

std::vector<std::string> sharing_warnings(const std::vector<std::uint64_t>& words,
                                          const std::vector<Line>& operands,
                                          const Aliases& aliases) {
  std::vector<std::vector<Use>> uses;
  std::map<std::string, std::set<std::string_view>> families;
  for (std::size_t pc = 0; pc < words.size(); ++pc) {
    for (const Use& use : uses.emplace_back(uses_in(words[pc], operands[pc], aliases))) {
      if (!use.family.empty()) families[use.reg].insert(use.family);
    }
  }
  const std::vector<Node> nodes = paths_of(words);
  std::map<std::pair<std::string, std::string_view>, std::vector<bool>> seen;
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  std::vector<std::string> warnings;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    for (const Use& write : uses[nodes[node].place.back()]) {
      if (!write.writes || write.family.empty() || families[write.reg].size() < 2) continue;
      for (const Use* read : readers(write, node, nodes, uses, seen[{write.reg, write.family}])) {
        if (read->family.empty() || read->family == write.family) continue;
        if (pairs.insert(std::minmax(read->family, write.family)).second) {
          warnings.push_back(warning(*read, write));
        }
      }
    }
  }
  return warnings;
}

}  // namespace uwram::assembly
