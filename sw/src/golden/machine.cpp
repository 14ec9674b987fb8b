#include <cstdint>

#include "uwram/golden.hpp"

namespace uwram {

GoldenMachine::GoldenMachine(unsigned width, std::uint32_t capacity, bool has_select)
    : model_(width), width_(width), capacity_(capacity), has_select_(has_select) {
  model_.reset(capacity);
}

Response GoldenMachine::execute(const Command& command) {
  const std::uint32_t index = command.index;
  const Word value = wrap(command.value, width_);
  const bool is_entry = index >= 1 && index <= size();
  const auto refuse = [&](Status status) { return Response{status, index, 0, command.last}; };
  const auto answer = [&](std::uint32_t at, Exact result) {
    return Response{Status::Ok, at, wrap(result, width_), command.last};
  };

  switch (command.op) {
    case Op::Sum:
      return index <= size() ? answer(index, model_.sum(index)) : refuse(Status::OutOfRange);
    case Op::Access:
      return is_entry ? answer(index, model_.access(index)) : refuse(Status::OutOfRange);
    case Op::Update: {
      if (!is_entry) return refuse(Status::OutOfRange);
      // A delta has no sign on the wire, so each entry is kept as an unsigned word.
      const Exact before = model_.access(index);
      model_.update(index, wrap(before + value, width_) - before);
      return answer(index, 0);
    }
    case Op::Select: {
      if (!has_select_) return refuse(Status::Unsupported);
      const auto found = model_.select(value);
      return found ? answer(*found, model_.sum(*found - 1)) : refuse(Status::NotFound);
    }
    case Op::Clear:
      if (index > capacity_) return refuse(Status::OutOfRange);
      model_.reset(index == 0 ? capacity_ : index);
      return answer(index, 0);
    case Op::Read: {
      if (!is_entry) return refuse(Status::OutOfRange);
      // Word i covers as many entries as the largest power of two that divides i.
      std::uint32_t span = 1;
      while (index % (2 * span) == 0) span *= 2;
      return answer(index, model_.range(index - span + 1, index));
    }
    default:
      return refuse(Status::Unsupported);
  }
}

}  // namespace uwram
