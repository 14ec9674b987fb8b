// Between a generic payload and a command.
#pragma once

#include <cstdint>
#include <tlm>

#include "uwram/protocol.hpp"

namespace uwram::systemc {

struct Request {
  enum class Kind : std::uint8_t { Width, Capacity, Size, Overflow, Machine };

  tlm::tlm_response_status status = tlm::TLM_OK_RESPONSE;  ///< The rest is set only with OK.
  Kind kind = Kind::Machine;
  Command command;
};

/// Debug transport has no byte enables or streaming width, so with `debug` they are not looked at.
Request decode(const tlm::tlm_generic_payload& payload, unsigned width, std::uint32_t capacity,
               bool debug);

/// Stores a read's data if there is any to store, and returns the status for the initiator.
tlm::tlm_response_status encode(tlm::tlm_generic_payload& payload, const Request& request,
                                const Response& response);

}  // namespace uwram::systemc
