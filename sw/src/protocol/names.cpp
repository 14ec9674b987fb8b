#include "uwram/protocol.hpp"

namespace uwram {

std::string_view name(Op op) {
  switch (op) {
    case Op::Sum:
      return "sum";
    case Op::Update:
      return "update";
    case Op::Access:
      return "access";
    case Op::Select:
      return "select";
    case Op::Clear:
      return "clear";
    case Op::Build:
      return "build";
    case Op::User0:
      return "user0";
    case Op::User1:
      return "user1";
    case Op::Read:
      return "read";
    case Op::Write:
      return "write";
    case Op::Counter:
      return "counter";
    case Op::Load:
      return "load";
    case Op::Start:
      return "start";
  }
  return "unassigned command";
}

std::string_view name(Status status) {
  switch (status) {
    case Status::Ok:
      return "ok";
    case Status::OutOfRange:
      return "index out of range";
    case Status::NotFound:
      return "not found";
    case Status::Unsupported:
      return "unsupported command";
    case Status::IllegalInstruction:
      return "illegal instruction";
    case Status::BadAddress:
      return "bad address";
    case Status::Halted:
      return "halted";
    case Status::OutOfSequence:
      return "out of sequence";
  }
  return "unassigned status";
}

}  // namespace uwram
