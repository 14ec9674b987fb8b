#include "uwram/systemc/target.hpp"

#include <numeric>
#include <stdexcept>

#include "request.hpp"
#include "steps.hpp"

namespace uwram::systemc {
namespace {

using sc_core::sc_time;

std::uint32_t checked_capacity(unsigned width, unsigned log_capacity) {
  if (width < 8 || width > 64 || width % 8 != 0) {
    throw std::invalid_argument("the width must be 8 to 64, in steps of 8");
  }
  if (log_capacity < 1 || log_capacity > 20) {
    throw std::invalid_argument("the log of the capacity must be 1 to 20");
  }
  return 1U << log_capacity;
}

Response fact(Request::Kind kind, const Target& target, std::size_t size, bool overflow) {
  if (kind == Request::Kind::Overflow) return {Status::Ok, 0, overflow ? 1U : 0U};
  if (kind == Request::Kind::Width) return {Status::Ok, 0, target.width()};
  return {Status::Ok, 0, kind == Request::Kind::Capacity ? target.capacity() : size};
}

}  // namespace

Target::Target(const sc_core::sc_module_name& name, unsigned width, unsigned log_capacity,
               const sc_time& period)
    : sc_module(name),
      width_(width),
      capacity_(checked_capacity(width, log_capacity)),
      period_(period),
      entries_(capacity_) {
  if (period.value() < 2) {
    throw std::invalid_argument("the clock period must be at least twice the time resolution");
  }
  socket.register_b_transport(this, &Target::transport);
  socket.register_transport_dbg(this, &Target::transport_debug);
}

std::uint64_t Target::edge_after(const sc_time& time) const {
  return time.value() / period_.value() + 1;
}

sc_time Target::time_of(std::uint64_t edge) const {
  return sc_time::from_value(edge * period_.value());
}

void Target::transport(tlm::tlm_generic_payload& payload, sc_time& delay) {
  const Request request = decode(payload, width_, capacity_, /*debug=*/false);
  if (request.status != tlm::TLM_OK_RESPONSE) {
    payload.set_response_status(request.status);
    return;
  }
  Response response;
  if (request.kind == Request::Kind::Machine) {
    response = execute(request.command, delay);
    if (response.status == Status::Ok) remember(request.command, response);
    if (reports_overflow()) overflow_ = response.overflow;
  } else {
    response = fact(request.kind, *this, entries_.size(), overflow_);
  }
  payload.set_response_status(encode(payload, request, response));
}

unsigned Target::transport_debug(tlm::tlm_generic_payload& payload) {
  const Request request = decode(payload, width_, capacity_, /*debug=*/true);
  if (request.status != tlm::TLM_OK_RESPONSE || !payload.is_read()) return 0;
  if (request.command.op == Op::Bump || request.command.op == Op::Take) return 0;
  Steps steps(request.command, width_, static_cast<std::uint32_t>(entries_.size()),
              /*extended=*/false);
  const Response response = request.kind == Request::Kind::Machine
                                ? steps.run([this](const Command& step) { return recall(step); })
                                : fact(request.kind, *this, entries_.size(), overflow_);
  return encode(payload, request, response) == tlm::TLM_OK_RESPONSE ? payload.get_data_length() : 0;
}

// Commands of one machine finish on different edges, so this sees them in the order they ran.
void Target::remember(const Command& command, const Response& response) {
  if (command.op == Op::Clear) {
    entries_.assign(command.index == 0 ? capacity_ : command.index, 0);
    total_ = 0;
    overflow_ = false;
  } else if (command.op == Op::Set) {
    const Word old = entries_.at(command.index - 1);
    add(command.index, command.value - old, command.value < old);
  } else if (command.op == Op::Update || command.op == Op::Bump) {
    add(command.index, command.value, to_signed(command.value, width_) < 0);
  } else if (command.op == Op::Take && response.index <= entries_.size()) {
    // Where select is undefined, the machine may name an entry beyond n.
    add(response.index, command.extra, to_signed(command.extra, width_) < 0);
  }
}

// The total stays in range if it carries exactly when the delta stands for a negative number.
void Target::add(std::uint32_t index, Word delta, bool negative) {
  const Word mask = word_mask(width_);
  Word& entry = entries_.at(index - 1);
  entry = (entry + delta) & mask;
  const Word total = (total_ + delta) & mask;
  if ((total < total_) != negative) overflow_ = true;
  total_ = total;
}

Response Target::recall(const Command& command) const {
  const Word mask = word_mask(width_);
  if (command.op == Op::Select) {
    Word below = 0;
    for (std::uint32_t k = 0; k < entries_.size(); ++k) {
      const Word through = (below + entries_[k]) & mask;
      if (through >= command.value) return {Status::Ok, k + 1, below};
      below = through;
    }
    return {Status::NotFound};
  }
  if (command.index > entries_.size()) return {Status::OutOfRange};
  const auto end = entries_.begin() + command.index;
  const auto begin = command.op == Op::Sum ? entries_.begin() : end - 1;
  return {Status::Ok, command.index, std::accumulate(begin, end, Word{0}) & mask};
}

}  // namespace uwram::systemc
