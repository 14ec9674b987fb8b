// Plays commands on a target through its register map, and holds the result to the golden model.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "product/systemc/bench.hpp"
#include "support/catch.hpp"
#include "uwram/golden.hpp"

namespace uwram::systemc::test {

struct Record {
  Command command;
  tlm::tlm_response_status status;
  Words words;
  Word overflow;          ///< The register, just afterwards.
  std::uint64_t done_at;  ///< From the start of the script, in units of the time resolution.
};

struct Move {
  Command command;
  sc_time pause = sc_core::SC_ZERO_TIME;  ///< Before the command.
};

inline bool is_write(const Command& command) {
  return command.op == Op::Update || command.op == Op::Set || command.op == Op::Clear;
}

inline void address(Transaction& transaction, const Command& command) {
  auto& payload = transaction.payload;
  payload.set_command(is_write(command) ? tlm::TLM_WRITE_COMMAND : tlm::TLM_READ_COMMAND);
  if (command.op == Op::Sum) payload.set_address(reg::sum(command.index));
  if (command.op == Op::Access) payload.set_address(reg::access(command.index));
  if (command.op == Op::Update || command.op == Op::Set) {
    payload.set_address((command.op == Op::Set ? reg::set : reg::update)(command.index));
    transaction.words[0] = command.value;
  }
  if (command.op == Op::Clear) {
    payload.set_address(reg::kSize);
    transaction.words[0] = command.index;
  }
  if (command.op == Op::Select) {
    const bool fits = command.value >> 59 == 0;
    payload.set_address(fits ? reg::select(command.value) : reg::kSelectExtended);
    if (!fits) payload.set_extension(new SelectTarget(command.value));  // The payload frees it.
    payload.set_data_length(16);
    payload.set_streaming_width(16);
  }
  if (command.op == Op::Bump || command.op == Op::Take || command.op == Op::Draw) {
    const bool bumps = command.op == Op::Bump;
    payload.set_address(command.op == Op::Take ? reg::kTake : reg::kDraw);
    if (bumps) payload.set_address(reg::kBump);
    payload.set_extension(bumps ? new Operands(command.index, command.value)
                                : new Operands(command.value, command.extra));
    payload.set_data_length(bumps ? 16 : 24);
    payload.set_streaming_width(24);
  }
}

/// One thread for each script, from an empty tree of one entry. The records are in the order of
/// completion. A lone script passes its pauses as annotated delays, and repeats each read by debug
/// transport.
inline std::vector<Record> play(Port& port, const std::vector<std::vector<Move>>& scripts) {
  REQUIRE(simulate(1, [&](unsigned) {
    port.write(reg::kSize, 1);
    port.read(reg::sum(0));
  }));
  const bool alone = scripts.size() == 1;
  std::vector<Record> records;
  REQUIRE(simulate(scripts.size(), [&](unsigned id) {
    const std::uint64_t start = sc_core::sc_time_stamp().value();
    for (const auto& [command, pause] : scripts[id]) {
      Transaction transaction(tlm::TLM_IGNORE_COMMAND, 0);
      address(transaction, command);
      if (!alone) sc_core::wait(pause);
      const auto status = port.send(transaction, alone ? pause : sc_core::SC_ZERO_TIME);
      records.push_back({command, status, transaction.words, port.read(reg::kOverflow),
                         sc_core::sc_time_stamp().value() - start});

      if (!alone || is_write(command)) continue;
      Transaction debug(tlm::TLM_IGNORE_COMMAND, 0);
      address(debug, command);
      if (command.op == Op::Bump || command.op == Op::Take) {
        CHECK(port.socket->transport_dbg(debug.payload) == 0);
        continue;
      }
      const unsigned length = status == tlm::TLM_OK_RESPONSE ? debug.payload.get_data_length() : 0;
      CHECK((port.socket->transport_dbg(debug.payload) == length &&
             debug.words == transaction.words));
    }
  }));
  return records;
}

inline Record expected(GoldenMachine& golden, const Command& command) {
  const Response response = golden.execute(command);
  Record record{
      command, tlm::TLM_OK_RESPONSE, {kUntouched, kUntouched, kUntouched}, response.overflow, 0};
  if (response.status == Status::OutOfRange) record.status = tlm::TLM_ADDRESS_ERROR_RESPONSE;
  const Word found = response.status == Status::Ok ? response.index : 0;
  if (is_write(command)) {
    record.words[0] = command.op == Op::Clear ? command.index : command.value;
  } else if (command.op == Op::Select) {
    record.words = {found, response.value, kUntouched};
  } else if (command.op == Op::Take) {
    record.words = {found, response.value, response.extra};
  } else if (command.op == Op::Draw) {
    record.words = {found, response.extra, response.value};
  } else if (response.status == Status::Ok) {
    record.words[0] = response.value;
    if (command.op == Op::Bump) record.words[1] = response.extra;
  }
  return record;
}

/// On each machine: the RTL and the fast model give the golden answers, at the same times.
inline void compare(const std::vector<std::vector<Move>>& scripts) {
  for (const unsigned first : {0, 2, 4}) {
    const auto rtl = play(bench().ports[first], scripts);
    const auto fast = play(bench().ports[first + 1], scripts);
    REQUIRE(rtl.size() == fast.size());

    MachineInfo info{kBuiltWidth, kBuiltLogCapacity};
    info.has_set = info.has_bump = info.has_take = info.has_draw = info.has_overflow = true;
    GoldenMachine golden(info);
    golden.execute({Op::Clear, 1});
    for (std::size_t k = 0; k < rtl.size(); ++k) {
      const Command& command = rtl[k].command;
      const Record wanted = expected(golden, command);
      const auto right = [&](const Record& record) {
        return record.status == wanted.status && record.words == wanted.words;
      };
      INFO(bench().ports[first].name()
           << " #" << k << ": " << name(command.op) << ' ' << command.index << ' ' << command.value
           << " at n = " << golden.size());
      REQUIRE(right(rtl[k]));
      REQUIRE(right(fast[k]));
      REQUIRE(fast[k].done_at == rtl[k].done_at);
      REQUIRE(rtl[k].overflow == wanted.overflow);
      // The fast model has by then run the commands that other initiators have queued.
      if (scripts.size() == 1) REQUIRE(fast[k].overflow == wanted.overflow);
    }
  }
}

}  // namespace uwram::systemc::test
