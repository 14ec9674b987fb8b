#include "request.hpp"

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

  // Whether the index is within n is for the machine to say, in its turn among other commands.
  const std::uint64_t index = address % reg::kWindow / reg::kStride;
  if (index > capacity) return std::nullopt;
  if (address == reg::sum(index)) return command(Op::Sum, index);
  if (index == 0) return std::nullopt;
  if (address == reg::access(index)) return command(Op::Access, index);
  if (address == reg::update(index)) return command(Op::Update, index);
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

}  // namespace

Request decode(const tlm::tlm_generic_payload& payload, unsigned width, std::uint32_t capacity,
               bool debug) {
  const auto found = locate(payload.get_address(), payload.is_write(), width, capacity);
  if (!found) return refuse(tlm::TLM_ADDRESS_ERROR_RESPONSE);
  Request request = *found;

  const bool writes = is(request, Op::Update) || is(request, Op::Clear);
  if (writes ? !payload.is_write() : !payload.is_read()) {
    return refuse(tlm::TLM_COMMAND_ERROR_RESPONSE);
  }

  const unsigned words = is(request, Op::Select) ? 2 : 1;
  const unsigned length = payload.get_data_length();
  if (length != 8 * words && (length != 4 * words || width > 32)) {
    return refuse(tlm::TLM_BURST_ERROR_RESPONSE);
  }
  if (!debug && payload.get_streaming_width() < length) {
    return refuse(tlm::TLM_BURST_ERROR_RESPONSE);
  }
  if (!debug && !all_enabled(payload)) return refuse(tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
  if (payload.get_data_ptr() == nullptr) return refuse(tlm::TLM_GENERIC_ERROR_RESPONSE);

  if (is(request, Op::Update)) {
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

  unsigned char* data = payload.get_data_ptr();
  const unsigned length = payload.get_data_length();
  if (is(request, Op::Select)) {
    // Select is sent with index 0, which "not found" echoes.
    store(data, length / 2, response.index);
    store(data + length / 2, length / 2, response.value);
  } else if (payload.is_read()) {
    store(data, length, response.value);
  }
  return tlm::TLM_OK_RESPONSE;
}

}  // namespace uwram::systemc
