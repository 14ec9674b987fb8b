#include <cstdint>

#include "uwram/golden.hpp"

namespace uwram {

GoldenMachine::GoldenMachine(unsigned width, std::uint32_t capacity, bool has_select)
    : model_(width), overflow_(width), capacity_(capacity) {
  info_.width = width;
  info_.has_select = has_select;
  model_.reset(capacity);
}

GoldenMachine::GoldenMachine(const MachineInfo& info) : GoldenMachine(info.width, info.capacity()) {
  info_ = info;
}

Response GoldenMachine::execute(const Command& command) {
  Response response = serve(command);
  response.overflow = info_.has_overflow && overflow_.raised();
  return response;
}

void GoldenMachine::add(std::uint32_t index, Word delta) {
  // A delta has no sign on the wire, so each entry is kept as an unsigned word.
  const Exact before = model_.access(index);
  model_.update(index, wrap(before + delta, info_.width) - before);
  overflow_.add(delta);
}

Response GoldenMachine::serve(const Command& command) {
  const unsigned width = info_.width;
  const std::uint32_t index = command.index;
  const Word value = wrap(command.value, width);
  const bool is_entry = index >= 1 && index <= size();
  const auto refuse = [&](Status status) { return Response{status, index, 0, command.last}; };
  const auto answer = [&](std::uint32_t at, Exact result, Exact extra = 0) {
    return Response{Status::Ok, at, wrap(result, width), command.last, wrap(extra, width)};
  };
  const auto bump = [&](std::uint32_t at, Word delta) {
    const Response response = answer(at, model_.sum(at - 1), model_.access(at));
    add(at, delta);
    return response;
  };

  if (info_.lacks(command.op)) return refuse(Status::Unsupported);
  switch (command.op) {
    case Op::Sum:
      return index <= size() ? answer(index, model_.sum(index)) : refuse(Status::OutOfRange);
    case Op::Access:
      return is_entry ? answer(index, model_.access(index)) : refuse(Status::OutOfRange);
    case Op::Update:
      if (!is_entry) return refuse(Status::OutOfRange);
      add(index, value);
      return answer(index, 0);
    case Op::Set: {
      if (!is_entry) return refuse(Status::OutOfRange);
      const Exact before = model_.access(index);
      model_.update(index, value - before);
      overflow_.replace(wrap(before, width), value);
      return answer(index, 0);
    }
    case Op::Bump:
      return is_entry ? bump(index, value) : refuse(Status::OutOfRange);
    case Op::Take: {
      const auto found = model_.select(value);
      return found ? bump(*found, wrap(command.extra, width)) : refuse(Status::NotFound);
    }
    case Op::Draw: {
      const auto found = model_.draw(value);
      return found ? answer(*found, model_.total(), model_.access(*found))
                   : refuse(Status::NotFound);
    }
    case Op::Select: {
      if (!info_.has_select) return refuse(Status::Unsupported);
      const auto found = model_.select(value);
      return found ? answer(*found, model_.sum(*found - 1)) : refuse(Status::NotFound);
    }
    case Op::Clear:
      if (index > capacity_) return refuse(Status::OutOfRange);
      model_.reset(index == 0 ? capacity_ : index);
      overflow_ = GoldenOverflow(width);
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
