#include "request.hpp"

#include <array>
#include <optional>

#include "uwram/systemc/target.hpp"

namespace uwram::systemc {
namespace {

using Kind = Request::Kind;

Word load(const unsigned char* bytes, unsigned count) {
  Word word = 0;
  for (unsigned k = 0; k < count; ++k) word |= Word{bytes[k]} << (8 * k);
  return word;
}

void store(unsigned char* bytes, unsigned count, Word word) {
  for (unsigned k = 0; k < count; ++k) bytes[k] = static_cast<unsigned char>(word >> (8 * k));
}

Request refuse(tlm::tlm_response_status status) { return {status, Kind::Machine, {}}; }
Request fact(Kind kind) { return {tlm::TLM_OK_RESPONSE, kind, {}}; }
Request command(Op op, std::uint64_t index, Word value = 0) {
  return {tlm::TLM_OK_RESPONSE, Kind::Machine, {op, static_cast<std::uint32_t>(index), value}};
}

bool is(const Request& request, Op op) {
  return request.kind == Kind::Machine && request.command.op == op;
}

std::optional<Request> locate(std::uint64_t address, bool write, unsigned width,
                              std::uint32_t capacity) {
  if (address >= reg::select(0)) {
    const std::uint64_t offset = address - reg::select(0);
    const Word target = offset / (2 * reg::kStride);
    if (offset % (2 * reg::kStride) != 0 || target > word_mask(width)) return std::nullopt;
    return command(Op::Select, 0, target);
  }
  if (address == reg::kWidth) return fact(Kind::Width);
  if (address == reg::kCapacity) return fact(Kind::Capacity);
  if (address == reg::kSize) return write ? command(Op::Clear, 0) : fact(Kind::Size);
  if (address == reg::kSelectExtended) return command(Op::Select, 0);
  if (address == reg::kOverflow) return fact(Kind::Overflow);
  if (address == reg::kBump) return command(Op::Bump, 0);
  if (address == reg::kTake) return command(Op::Take, 0);
  if (address == reg::kDraw) return command(Op::Draw, 0);

  // Whether the index is within n is for the machine to say, in its turn among other commands.
  const bool sets = address >= reg::set(0) && address < reg::sum(0);
  const std::uint64_t index =
      (sets ? address - reg::set(0) : address % reg::kWindow) / reg::kStride;
  if (index > capacity) return std::nullopt;
  if (address == reg::sum(index)) return command(Op::Sum, index);
  if (index == 0) return std::nullopt;
  if (address == reg::access(index)) return command(Op::Access, index);
  if (address == reg::update(index)) return command(Op::Update, index);
  if (address == reg::set(index)) return command(Op::Set, index);
  return std::nullopt;
}

// Byte enables are taken only if they enable everything: there is no adding to part of a word.
bool all_enabled(const tlm::tlm_generic_payload& payload) {
  const unsigned char* enables = payload.get_byte_enable_ptr();
  if (enables == nullptr) return true;
  const unsigned count = payload.get_byte_enable_length();
  for (unsigned k = 0; k < count && k < payload.get_data_length(); ++k) {
    if (enables[k] != TLM_BYTE_ENABLED) return false;
  }
  return count != 0;
}

unsigned words_in(const Request& request) {
  if (is(request, Op::Take) || is(request, Op::Draw)) return 3;
  return is(request, Op::Select) || is(request, Op::Bump) ? 2 : 1;
}

/// Completes a bump, a take or a draw.
Request with_operands(Op op, const Operands* operands, unsigned width, std::uint32_t capacity) {
  if (operands == nullptr) return refuse(tlm::TLM_GENERIC_ERROR_RESPONSE);
  const Word delta = operands->delta & word_mask(width);
  if (op == Op::Bump) {
    const bool is_entry = operands->key >= 1 && operands->key <= capacity;
    return is_entry ? command(op, operands->key, delta) : refuse(tlm::TLM_ADDRESS_ERROR_RESPONSE);
  }
  if (operands->key > word_mask(width)) return refuse(tlm::TLM_GENERIC_ERROR_RESPONSE);
  Request request = command(op, 0, operands->key);
  request.command.extra = delta;
  return request;
}

}  // namespace

Request decode(const tlm::tlm_generic_payload& payload, unsigned width, std::uint32_t capacity,
               bool debug) {
  const auto found = locate(payload.get_address(), payload.is_write(), width, capacity);
  if (!found) return refuse(tlm::TLM_ADDRESS_ERROR_RESPONSE);
  Request request = *found;

  const bool writes = is(request, Op::Update) || is(request, Op::Set) || is(request, Op::Clear);
  if (writes ? !payload.is_write() : !payload.is_read()) {
    return refuse(tlm::TLM_COMMAND_ERROR_RESPONSE);
  }

  const unsigned words = words_in(request);
  const unsigned length = payload.get_data_length();
  if (length != 8 * words && (length != 4 * words || width > 32)) {
    return refuse(tlm::TLM_BURST_ERROR_RESPONSE);
  }
  if (!debug && payload.get_streaming_width() < length) {
    return refuse(tlm::TLM_BURST_ERROR_RESPONSE);
  }
  if (!debug && !all_enabled(payload)) return refuse(tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
  if (payload.get_data_ptr() == nullptr) return refuse(tlm::TLM_GENERIC_ERROR_RESPONSE);

  if (is(request, Op::Bump) || is(request, Op::Take) || is(request, Op::Draw)) {
    return with_operands(request.command.op, payload.get_extension<Operands>(), width, capacity);
  }
  if (is(request, Op::Update) || is(request, Op::Set)) {
    request.command.value = load(payload.get_data_ptr(), length) & word_mask(width);
  } else if (is(request, Op::Clear)) {
    const Word size = load(payload.get_data_ptr(), length);
    if (size > capacity) return refuse(tlm::TLM_GENERIC_ERROR_RESPONSE);
    request.command.index = static_cast<std::uint32_t>(size);
  } else if (payload.get_address() == reg::kSelectExtended) {
    const auto* target = payload.get_extension<SelectTarget>();
    if (target == nullptr || target->value > word_mask(width)) {
      return refuse(tlm::TLM_GENERIC_ERROR_RESPONSE);
    }
    request.command.value = target->value;
  }
  return request;
}

tlm::tlm_response_status encode(tlm::tlm_generic_payload& payload, const Request& request,
                                const Response& response) {
  if (response.status == Status::OutOfRange) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
  if (response.status != Status::Ok && response.status != Status::NotFound) {
    return tlm::TLM_GENERIC_ERROR_RESPONSE;
  }

  if (!payload.is_read()) return tlm::TLM_OK_RESPONSE;

  // A search is sent with index 0, which "not found" echoes.
  std::array<Word, 3> words{response.value, response.extra};
  if (is(request, Op::Select) || is(request, Op::Take)) {
    words = {response.index, response.value, response.extra};
  } else if (is(request, Op::Draw)) {
    words = {response.index, response.extra, response.value};
  }
  const std::size_t count = words_in(request);
  const auto bytes = static_cast<unsigned>(payload.get_data_length() / count);
  for (std::size_t k = 0; k < count; ++k)
    store(payload.get_data_ptr() + k * bytes, bytes, words.at(k));
  return tlm::TLM_OK_RESPONSE;
}

}  // namespace uwram::systemc
