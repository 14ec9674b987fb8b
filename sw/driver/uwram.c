// SPDX-License-Identifier: Apache-2.0
// The driver's calls that are not inline. uwram.h describes each.
#include "uwram.h"

#define STATUS_BITS (UWRAM_STATUS_IDLE | UWRAM_STATUS_ERROR | UWRAM_STATUS_OVERFLOW)

// The longest commands, clear and build, take time in proportion to the number of entries.
#define POLLS_PER_ENTRY 32U
#define POLLS_BESIDES 4096U

// The formats of the core's `load` and `counter`. See docs/protocol.md.
#define HALF_INSTRUCTION_BITS 24
#define HALF_INSTRUCTION_MASK ((UINT32_C(1) << HALF_INSTRUCTION_BITS) - 1U)
#define NEW_PROGRAM (UINT32_C(1) << HALF_INSTRUCTION_BITS)
#define COUNTER_BITS 48U
#define COUNTER_SLICES 8U

static uint32_t read_register(const uwram_device* device, uintptr_t offset) {
  return UWRAM_GET_(device->base + offset);
}

static void write_register(const uwram_device* device, uintptr_t offset, uint32_t value) {
  UWRAM_PUT_(device->base + offset, value);
}

static void write_word(const uwram_device* device, uintptr_t offset, uwram_word word) {
  uwram_detail_put(device, device->base + offset, word);
}

// The fields of the latest response.

static uint32_t response_head(const uwram_device* device) {
  return read_register(device, UWRAM_REG_RESPONSE);
}

static uwram_word response_value(const uwram_device* device) {
  return uwram_detail_get(device, device->base + UWRAM_REG_RESPONSE + UWRAM_WORD_BYTES);
}

static uwram_word response_extra(const uwram_device* device) {
  return uwram_detail_get(device,
                          device->base + UWRAM_REG_RESPONSE + (uintptr_t)2 * UWRAM_WORD_BYTES);
}

static bool has(const uwram_device* device, uint32_t feature) {
  return (device->features & feature) != 0;
}

// Whether a write can send this compound command. A read could on any block, but an adapter may
// repeat a read, and a bump or take that is sent twice leaves the array wrong.
static bool can_post(const uwram_device* device, uint32_t feature) {
  return has(device, feature) && has(device, UWRAM_FEATURES_COMPOUND);
}

// Posts a command, whose operands are whatever the registers `key` and `delta` hold.
static void post(const uwram_device* device, uint32_t command, uint32_t index) {
  const uint32_t variant = command >> UWRAM_CODE_BITS;
  const uint32_t head = command << UWRAM_COMMAND_CODE_SHIFT | index;
  write_register(device, variant == 0 ? UWRAM_REG_COMMAND : UWRAM_REG_COMPOUND,
                 variant << UWRAM_COMPOUND_VARIANT_SHIFT | head);
}

// Posts a command, and gives its response's index. After a timeout, even an earlier call's, the
// command may not have been sent, and the response may be an old one.
static uwram_result exchange(const uwram_device* device, uint32_t command, uint32_t index,
                             uint32_t* found) {
  post(device, command, index);
  const uint32_t head = response_head(device);
  const uint32_t status = head >> UWRAM_RESPONSE_STATUS_SHIFT;
  const bool stale = has(device, UWRAM_FEATURES_COMPOUND)
                         ? read_register(device, UWRAM_REG_KEPT) & UWRAM_ERRORS_TIMEOUT
                         : uwram_status(device) & UWRAM_STATUS_ERROR;
  *found = head & UWRAM_RESPONSE_INDEX_MASK;
  if (stale || (status != UWRAM_OK && status != UWRAM_NOT_FOUND)) return UWRAM_IN_DOUBT;
  return (uwram_result)status;
}

// Waits until the block is idle, and learns n, which a raw command or a batch may have changed.
// It polls `status`, since a register that waits by itself gives 0 when it times out.
static uwram_result settle(uwram_device* device) {
  for (uint32_t polls = 0; polls < device->poll_limit; ++polls) {
    const uint32_t status = uwram_status(device);
    if (status & UWRAM_STATUS_IDLE) {
      uwram_detail_set_size(device, read_register(device, UWRAM_REG_SIZE));
      return (status & UWRAM_STATUS_ERROR) ? UWRAM_IN_DOUBT : UWRAM_OK;
    }
  }
  return UWRAM_TIMEOUT;
}

static uwram_result settle_and_drop_errors(uwram_device* device) {
  const uwram_result result = settle(device);
  if (result != UWRAM_IN_DOUBT) return result;
  (void)read_register(device, UWRAM_REG_ERRORS);
  return UWRAM_OK;
}

uwram_result uwram_detail_confirm_zero(const uwram_device* device) {
  return (uwram_status(device) & UWRAM_STATUS_ERROR) ? UWRAM_IN_DOUBT : UWRAM_OK;
}

void uwram_detail_post(const uwram_device* device, uint32_t command, uint32_t index,
                       uwram_word value) {
  write_word(device, UWRAM_REG_KEY, value);
  post(device, command, index);
}

uwram_result uwram_detail_exchange(const uwram_device* device, uint32_t command, uint32_t index) {
  uint32_t found;
  return exchange(device, command, index, &found);
}

uwram_result uwram_detail_stage_target(const uwram_device* device, uwram_word target) {
  if (!has(device, UWRAM_FEATURES_SELECT)) return UWRAM_UNSUPPORTED;
  if (target > device->mask) return UWRAM_BAD_ARGUMENT;
  write_word(device, UWRAM_REG_KEY, target);
  return device->select_window ? UWRAM_OK : uwram_detail_exchange(device, UWRAM_CMD_SELECT, 0);
}

// The block as a whole.

uwram_result uwram_init_small(uwram_device* device, uintptr_t base) {
#if UWRAM_CFU
  base = 0;
  UWRAM_CFU_ENABLE();
#endif
  device->base = base;
  device->sum_window = device->access_window = device->update_window = device->select_window = 0;
  uwram_detail_set_size(device, 0);
  device->select_targets = device->poll_limit = 0;
  device->width = device->capacity = device->features = 0;
  device->mask = 0;

  if (read_register(device, UWRAM_REG_IDENTITY) != UWRAM_IDENTITY) return UWRAM_NO_DEVICE;
  device->width = read_register(device, UWRAM_REG_WIDTH);
  if (device->width == 0) return UWRAM_NO_DEVICE;
  if (device->width > UWRAM_WORD_BITS) return UWRAM_TOO_WIDE;

  device->mask = ~(uwram_word)0 >> (UWRAM_WORD_BITS - device->width);
  device->capacity = read_register(device, UWRAM_REG_CAPACITY);
  device->features = read_register(device, UWRAM_REG_FEATURES);
  device->poll_limit = POLLS_PER_ENTRY * device->capacity + POLLS_BESIDES;
  if (has(device, UWRAM_FEATURES_COMPOUND)) {
    write_register(device, UWRAM_REG_QUIET, UWRAM_QUIET_MACHINE);
  }
  return settle_and_drop_errors(device);
}

uwram_result uwram_init(uwram_device* device, uintptr_t base) {
  const uwram_result result = uwram_init_small(device, base);
  device->sum_window = device->base + UWRAM_REG_SUM(0);
  device->access_window = device->base + UWRAM_REG_ACCESS(0);
  device->update_window = device->base + UWRAM_REG_UPDATE(0);
  device->select_window = device->base + UWRAM_REG_SELECT(0);
  if (has(device, UWRAM_FEATURES_SELECT)) {
    device->select_targets = UWRAM_SELECT_WINDOW_ENTRIES;
    if (device->mask < UWRAM_SELECT_WINDOW_ENTRIES)
      device->select_targets = (uint32_t)device->mask + 1U;
  }
  return result;
}

uwram_result uwram_reset(uwram_device* device) {
  write_register(device, UWRAM_REG_RESET, UWRAM_RESET_MACHINE);
  return settle_and_drop_errors(device);
}

uwram_result uwram_fence(uwram_device* device, uwram_errors* errors) {
  uwram_result result = settle(device);
  uint32_t kinds = 0;
  uint32_t failed_index = 0;
  if (result == UWRAM_IN_DOUBT) {
    const uint32_t failed = read_register(device, UWRAM_REG_FAILED);
    // A repeated read of `errors` gives 0.
    if (has(device, UWRAM_FEATURES_COMPOUND)) kinds = read_register(device, UWRAM_REG_KEPT);
    kinds |= read_register(device, UWRAM_REG_ERRORS);
    if (kinds & UWRAM_ERRORS_REFUSED_MASK) {
      result = (uwram_result)(failed >> UWRAM_FAILED_STATUS_SHIFT);
      failed_index = failed & UWRAM_FAILED_INDEX_MASK;
    } else {
      result = (kinds & UWRAM_ERRORS_BAD_ACCESS) ? UWRAM_BAD_ACCESS : UWRAM_TIMEOUT;
    }
  }
  if (errors) {
    errors->kinds = kinds;
    errors->failed_index = failed_index;
  }
  return result;
}

uint32_t uwram_status(const uwram_device* device) {
  return read_register(device, UWRAM_REG_STATUS);
}

uwram_result uwram_set_interrupts(const uwram_device* device, uint32_t mask) {
  if (mask & ~(uint32_t)STATUS_BITS) return UWRAM_BAD_ARGUMENT;
  write_register(device, UWRAM_REG_INTERRUPTS, mask);
  return UWRAM_OK;
}

uwram_result uwram_overflowed(const uwram_device* device, bool* overflowed) {
  *overflowed = false;
  if (!has(device, UWRAM_FEATURES_OVERFLOW)) return UWRAM_UNSUPPORTED;
  *overflowed = read_register(device, UWRAM_REG_OVERFLOW) != 0;
  return *overflowed ? UWRAM_OK : uwram_detail_confirm_zero(device);
}

const char* uwram_result_text(uwram_result result) {
  switch (result) {
    case UWRAM_OK:
      return "ok";
    case UWRAM_OUT_OF_RANGE:
      return "index out of range";
    case UWRAM_NOT_FOUND:
      return "not found";
    case UWRAM_UNSUPPORTED:
      return "unsupported command";
    case UWRAM_ILLEGAL_INSTRUCTION:
      return "illegal instruction";
    case UWRAM_BAD_ADDRESS:
      return "bad address";
    case UWRAM_HALTED:
      return "halted";
    case UWRAM_OUT_OF_SEQUENCE:
      return "out of sequence";
    case UWRAM_BAD_ARGUMENT:
      return "an argument does not fit";
    case UWRAM_IN_DOUBT:
      return "the block keeps an error, which uwram_fence reports";
    case UWRAM_TIMEOUT:
      return "the machine stayed busy for too long";
    case UWRAM_BAD_ACCESS:
      return "the block refused a bus access";
    case UWRAM_NO_DEVICE:
      return "no uwram block at this address";
    case UWRAM_TOO_WIDE:
      return "the machine's words need UWRAM_WORD_BITS=64";
  }
  return "unknown result";
}

// The array.

// The overflow flag reads a delta as signed, so it must see a large change in up to three steps.
static void move_entry(const uwram_device* device, uint32_t index, uwram_word from, uwram_word to) {
  const uwram_word longest =
      has(device, UWRAM_FEATURES_OVERFLOW) ? device->mask >> 1 : device->mask;
  uwram_word left = to > from ? to - from : from - to;
  while (left != 0) {
    const uwram_word step = left < longest ? left : longest;
    (void)uwram_update(device, index, to > from ? step : 0U - step);
    left -= step;
  }
}

uwram_result uwram_clear(uwram_device* device, uint32_t size) {
  if (size == 0 || size > device->capacity) return UWRAM_OUT_OF_RANGE;
  write_register(device, UWRAM_REG_SIZE, size);
  return settle(device);
}

uwram_result uwram_load(uwram_device* device, const uwram_word* values, uint32_t size) {
  if (!values) return UWRAM_BAD_ARGUMENT;
  const uwram_result cleared = uwram_clear(device, size);
  if (cleared != UWRAM_OK) return cleared;

  for (uint32_t index = 1; index <= size; ++index) {
    const uwram_word value = values[index - 1] & device->mask;
    if (value == 0) continue;
    if (has(device, UWRAM_FEATURES_CORE)) {
      uwram_detail_post(device, UWRAM_CMD_WRITE, index, value);
    } else {
      move_entry(device, index, 0, value);
    }
  }
  if (has(device, UWRAM_FEATURES_CORE)) post(device, UWRAM_CMD_BUILD, 0);
  return settle(device);
}

uwram_result uwram_range(const uwram_device* device, uint32_t first, uint32_t last,
                         uwram_word* sum) {
  uwram_word before = 0;
  uwram_word through = 0;
  *sum = 0;
  if (first == 0 || first - 1 > last) return UWRAM_OUT_OF_RANGE;
  uwram_result result = uwram_sum(device, last, &through);
  if (result == UWRAM_OK) result = uwram_sum(device, first - 1, &before);
  if (result == UWRAM_OK) *sum = (through - before) & device->mask;
  return result;
}

uwram_result uwram_read(uwram_device* device, uint32_t index, uwram_word* word) {
  uwram_response response;
  *word = 0;
  if (!uwram_detail_is_entry(device, index)) return UWRAM_OUT_OF_RANGE;
  const uwram_result result = uwram_command(device, UWRAM_CMD_READ, index, 0, &response);
  *word = response.value;
  return result;
}

// Compound operations.

// floor(a * b / 2^UWRAM_WORD_BITS).
static uwram_word high_product(uwram_word a, uwram_word b) {
#if UWRAM_WORD_BITS == 32
  return (uwram_word)((uint64_t)a * b >> 32);
#else
  const uint64_t lowest = (a & UINT32_MAX) * (b & UINT32_MAX);
  const uint64_t middle = (a >> 32) * (b & UINT32_MAX) + (lowest >> 32);
  const uint64_t crossed = (a & UINT32_MAX) * (b >> 32) + (middle & UINT32_MAX);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (crossed >> 32);
#endif
}

// Ends a bump or take. The fields are set one by one, since a compiler may turn the assignment of a
// whole structure into a call of the C library.
static uwram_result give_share(uwram_result result, uwram_share* share) {
  if (result != UWRAM_OK) {
    share->index = 0;
    share->before = share->entry = 0;
  }
  return result;
}

// Runs a bump or a take, whose value is in `key`.
static uwram_result exchange_share(const uwram_device* device, uint32_t command, uint32_t index,
                                   uwram_share* share) {
  const uwram_result result = exchange(device, command, index, &share->index);
  if (result == UWRAM_OK) {
    share->before = response_value(device);
    share->entry = response_extra(device);
  }
  return result;
}

// The last steps of a composed bump or take.
static uwram_result access_and_update(const uwram_device* device, uwram_word delta,
                                      uwram_share* share) {
  const uwram_result result = uwram_access(device, share->index, &share->entry);
  return result == UWRAM_OK ? uwram_update(device, share->index, delta) : result;
}

uwram_result uwram_set(const uwram_device* device, uint32_t index, uwram_word value) {
  if (!uwram_detail_is_entry(device, index)) return UWRAM_OUT_OF_RANGE;
  if (has(device, UWRAM_FEATURES_SET) && device->update_window) {
    write_word(device, UWRAM_REG_SET(index), value);
    return UWRAM_OK;
  }
  if (can_post(device, UWRAM_FEATURES_SET)) {
    uwram_detail_post(device, UWRAM_CMD_SET, index, value);
    return UWRAM_OK;
  }
  uwram_word entry;
  const uwram_result result = uwram_access(device, index, &entry);
  if (result == UWRAM_OK) move_entry(device, index, entry, value & device->mask);
  return result;
}

uwram_result uwram_bump(const uwram_device* device, uint32_t index, uwram_word delta,
                        uwram_share* share) {
  uwram_result result;
  if (!uwram_detail_is_entry(device, index)) return give_share(UWRAM_OUT_OF_RANGE, share);
  share->index = index;
  if (can_post(device, UWRAM_FEATURES_BUMP)) {
    write_word(device, UWRAM_REG_KEY, delta);
    result = exchange_share(device, UWRAM_CMD_BUMP, index, share);
  } else {
    result = uwram_sum(device, index - 1, &share->before);
    if (result == UWRAM_OK) result = access_and_update(device, delta, share);
  }
  return give_share(result, share);
}

uwram_result uwram_take(const uwram_device* device, uwram_word target, uwram_word delta,
                        uwram_share* share) {
  uwram_result result;
  if (target > device->mask) return give_share(UWRAM_BAD_ARGUMENT, share);
  if (can_post(device, UWRAM_FEATURES_TAKE)) {
    write_word(device, UWRAM_REG_KEY, target);
    write_word(device, UWRAM_REG_DELTA, delta);
    result = exchange_share(device, UWRAM_CMD_TAKE, 0, share);
  } else {
    result = uwram_select(device, target, &share->index, &share->before);
    if (result == UWRAM_OK) result = access_and_update(device, delta, share);
  }
  return give_share(result, share);
}

static uwram_result compose_draw(const uwram_device* device, uwram_word random,
                                 uwram_drawn* drawn) {
  if (!has(device, UWRAM_FEATURES_SELECT)) return UWRAM_UNSUPPORTED;
  uwram_result result = uwram_sum(device, device->size, &drawn->total);
  if (result != UWRAM_OK) return result;
  if (drawn->total == 0) return UWRAM_NOT_FOUND;
  const uwram_word fraction = random << (UWRAM_WORD_BITS - device->width);
  result = uwram_select(device, high_product(fraction, drawn->total) + 1U, &drawn->index, NULL);
  return result == UWRAM_OK ? uwram_access(device, drawn->index, &drawn->entry) : result;
}

uwram_result uwram_draw(const uwram_device* device, uwram_word random, uwram_drawn* drawn) {
  uwram_result result;
  if (can_post(device, UWRAM_FEATURES_DRAW)) {
    write_word(device, UWRAM_REG_KEY, random & device->mask);
    result = exchange(device, UWRAM_CMD_DRAW, 0, &drawn->index);
    if (result == UWRAM_OK) {
      drawn->entry = response_extra(device);
      drawn->total = response_value(device);
    }
  } else {
    result = compose_draw(device, random, drawn);
  }
  if (result != UWRAM_OK) {
    drawn->index = 0;
    drawn->entry = drawn->total = 0;
  }
  return result;
}

// Raw commands, and the core's own.

uwram_result uwram_command(uwram_device* device, uint32_t code, uint32_t index, uwram_word value,
                           uwram_response* response) {
  if (response) {
    response->index = 0;
    response->value = 0;
  }
  if (code >> UWRAM_CODE_BITS != 0) return UWRAM_BAD_ARGUMENT;
  if (index > UWRAM_COMMAND_INDEX_MASK) return UWRAM_OUT_OF_RANGE;
  uwram_detail_post(device, code, index, value);
  const uwram_result settled = settle(device);
  if (settled == UWRAM_TIMEOUT) return settled;

  // While an error is kept, the command may not have been sent, and the response may be an old one.
  const uint32_t head = response_head(device);
  const uwram_result status = (uwram_result)(head >> UWRAM_RESPONSE_STATUS_SHIFT);
  if (status != UWRAM_OK && status != UWRAM_NOT_FOUND) return status;
  if (settled != UWRAM_OK) return settled;
  if (response && status == UWRAM_OK) {
    response->index = head & UWRAM_RESPONSE_INDEX_MASK;
    response->value = response_value(device);
  }
  return status;
}

uwram_result uwram_run_program(uwram_device* device, const uint64_t* instructions, size_t count) {
  if (!has(device, UWRAM_FEATURES_CORE)) return UWRAM_UNSUPPORTED;
  if (!instructions || count == 0) return UWRAM_BAD_ARGUMENT;
  for (size_t k = 0; k < count; ++k) {
    if (instructions[k] >> 2 * HALF_INSTRUCTION_BITS != 0) return UWRAM_BAD_ARGUMENT;
  }

  // Each wait keeps a program with a part missing from being started.
  uwram_result result = settle(device);
  if (result != UWRAM_OK) return result;
  for (size_t k = 0; k < count; ++k) {
    const uint32_t low = (uint32_t)instructions[k] & HALF_INSTRUCTION_MASK;
    post(device, UWRAM_CMD_LOAD, k == 0 ? low | NEW_PROGRAM : low);
    post(device, UWRAM_CMD_LOAD, (uint32_t)(instructions[k] >> HALF_INSTRUCTION_BITS));
  }
  result = settle(device);
  return result == UWRAM_OK ? uwram_command(device, UWRAM_CMD_START, 0, 0, NULL) : result;
}

uwram_result uwram_counter(uwram_device* device, uint32_t counter, uint64_t* count) {
  uint64_t gathered = 0;
  *count = 0;
  if (!has(device, UWRAM_FEATURES_CORE)) return UWRAM_UNSUPPORTED;
  if (counter > UWRAM_COMMAND_INDEX_MASK / COUNTER_SLICES) return UWRAM_OUT_OF_RANGE;
  for (uint32_t slice = 0; slice * device->width < COUNTER_BITS; ++slice) {
    uwram_response response;
    const uwram_result result =
        uwram_command(device, UWRAM_CMD_COUNTER, counter * COUNTER_SLICES + slice, 0, &response);
    if (result != UWRAM_OK) return result;
    gathered |= (uint64_t)response.value << slice * device->width;
  }
  *count = gathered;
  return UWRAM_OK;
}
