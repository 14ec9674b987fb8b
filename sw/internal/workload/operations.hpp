// The one table of operations. It joins a workload's keywords, the library's operations and the
// machine's commands, and says which numbers each operation takes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "uwram/partial_sums.hpp"
#include "uwram/workload.hpp"

namespace uwram::workload {

/// One number of an operation. The comments give its range, and its member of Item and Origin.
enum class Argument : std::uint8_t {
  None,
  Size,       ///< `index`: 1 to the capacity
  Prefix,     ///< `index`: 0 to n
  Entry,      ///< `index`: 1 to n
  First,      ///< `index`: 1 to n + 1
  UserIndex,  ///< `index`: whatever a command can carry
  Last,       ///< `last`: from one below the first to n
  Value,      ///< `value`: a signed or unsigned word
  Target,     ///< `value`: the total to reach
  Random,     ///< `value`: an unsigned word
  Delta,      ///< `delta`: a signed or unsigned word
};

struct OperationSpec {
  std::string_view name;
  std::string_view usage;  ///< What follows the name in a workload.
  std::array<Argument, 2> arguments;
  ItemKind item;
  Op command;
  std::optional<Operation::Kind> library;

  /// For `array`, the least.
  [[nodiscard]] constexpr std::size_t count() const {
    return arguments[1] == Argument::None ? 1 : 2;
  }
};

// clang-format off
/// After the first row, in the order of ItemKind.
inline constexpr std::array<OperationSpec, 14> kOperations = [] {
  using A = Argument;
  using I = ItemKind;
  using L = Operation::Kind;
  return std::array<OperationSpec, 14>{{
    {"size",   "N",            {A::Size},                I::Array,  Op::Clear,  std::nullopt},
    {"array",  "VALUE...",     {A::Size},                I::Array,  Op::Clear,  std::nullopt},
    {"sum",    "INDEX",        {A::Prefix},              I::Sum,    Op::Sum,    L::Sum},
    {"update", "INDEX DELTA",  {A::Entry, A::Value},     I::Update, Op::Update, L::Update},
    {"access", "INDEX",        {A::Entry},               I::Access, Op::Access, L::Access},
    {"select", "TARGET",       {A::Target},              I::Select, Op::Select, L::Select},
    {"range",  "FIRST LAST",   {A::First, A::Last},      I::Range,  Op::Sum,    L::Range},
    {"set",    "INDEX VALUE",  {A::Entry, A::Value},     I::Set,    Op::Set,    L::Set},
    {"bump",   "INDEX DELTA",  {A::Entry, A::Value},     I::Bump,   Op::Bump,   L::Bump},
    {"take",   "TARGET DELTA", {A::Target, A::Delta},    I::Take,   Op::Take,   L::Take},
    {"draw",   "RANDOM",       {A::Random},              I::Draw,   Op::Draw,   L::Draw},
    {"user0",  "INDEX VALUE",  {A::UserIndex, A::Value}, I::User0,  Op::User0,  L::User0},
    {"user1",  "INDEX VALUE",  {A::UserIndex, A::Value}, I::User1,  Op::User1,  L::User1},
    {"named command", "[[INDEX] VALUE]", {A::UserIndex, A::Value}, I::Named, Op::User0, L::Named},
  }};
}();
// clang-format on

inline constexpr const OperationSpec* kSize = kOperations.data();
inline constexpr const OperationSpec* kArray = &kOperations[1];
inline constexpr const OperationSpec* kNamed = &kOperations.back();

constexpr const OperationSpec& spec_of(ItemKind kind) {
  return kOperations.at(static_cast<std::size_t>(kind) + 1);
}

constexpr const OperationSpec& spec_of(Operation::Kind kind) {
  for (const OperationSpec& spec : kOperations) {
    if (spec.library == kind) return spec;
  }
  throw std::invalid_argument("this is no kind of operation");
}

/// The command of an Item or an Origin.
template <class Step>
Op command_of(const Step& step) {
  return step.kind == ItemKind::Named ? static_cast<Op>(step.last) : spec_of(step.kind).command;
}

/// The keyword of an Item or an Origin.
template <class Step>
std::string_view keyword_of(const Step& step, const NamedCommands& named) {
  return step.kind == ItemKind::Named ? name(command_of(step), named) : name(step.kind);
}

/// The numbers of an Item or an Origin, in the order in which they are written.
template <class Step>
std::vector<Exact> numbers_of(const Step& step) {
  if (step.kind == ItemKind::Named && step.index == 0) return {step.value};
  std::vector<Exact> numbers;
  for (const Argument argument : spec_of(step.kind).arguments) {
    if (argument == Argument::None) break;
    numbers.push_back(argument < Argument::Last     ? Exact{step.index}
                      : argument == Argument::Last  ? Exact{step.last}
                      : argument == Argument::Delta ? step.delta
                                                    : step.value);
  }
  return numbers;
}

}  // namespace uwram::workload
