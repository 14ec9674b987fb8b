// SPDX-License-Identifier: Apache-2.0
// The C99 driver for a machine behind a bus port. It needs no allocation, operating system or C
// library, and keeps no state outside a `uwram_device`. docs/driver.md is its manual.
//
// The machine holds an array A[1..n] of W-bit words, whose arithmetic wraps modulo 2^W. A call that
// does not return UWRAM_OK makes its answers zero.
#ifndef UWRAM_DRIVER_UWRAM_H
#define UWRAM_DRIVER_UWRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "uwram_registers.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct uwram_detail_port {
  uint32_t word;
} uwram_detail_port;

// The settings. Give the same ones to uwram.c and to every file that includes this one.
#ifndef UWRAM_WORD_BITS
#define UWRAM_WORD_BITS 32
#endif
#ifndef UWRAM_READ32
#define UWRAM_READ32(address) (*(volatile uint32_t*)(address))
#endif
// The structure tells a compiler that the write leaves a `uwram_device` alone.
#ifndef UWRAM_WRITE32
#define UWRAM_WRITE32(address, value) (((volatile uwram_detail_port*)(address))->word = (value))
#endif
// 1 reaches the block by the CPU's custom instructions, and not over the bus.
#ifndef UWRAM_CFU
#define UWRAM_CFU 0
#endif
// Runs the custom instruction with this constant funct3, and gives rd.
#ifndef UWRAM_CFU_CALL
#define UWRAM_CFU_CALL(function, rs1, rs2)                                           \
  __extension__({                                                                    \
    uint32_t rd_;                                                                    \
    __asm__ volatile(".insn r 0x0b, %3, 0, %0, %z1, %z2"                             \
                     : "=r"(rd_)                                                     \
                     : "rJ"((uint32_t)(rs1)), "rJ"((uint32_t)(rs2)), "i"(function)); \
    rd_;                                                                             \
  })
#endif
// VexRiscv traps on a custom instruction until this bit is set. The `nop` keeps one from being
// decoded before that.
#ifndef UWRAM_CFU_ENABLE
#define UWRAM_CFU_ENABLE() __asm__ volatile("csrs 0xbc0, %0; nop" : : "r"(0x80000000U))
#endif
// Orders every access, to memory or a device, against every other. The compilers' own barrier need
// not order a device's: Clang's does not on RISC-V, and none does on Arm.
#ifndef UWRAM_FENCE
#if !defined(__GNUC__)
#define UWRAM_FENCE() ((void)0)
#elif defined(__riscv)
#define UWRAM_FENCE() __asm__ volatile("fence iorw, iorw" ::: "memory")
#elif defined(__aarch64__) || (defined(__ARM_ARCH) && (__ARM_ARCH >= 7 || defined(__ARM_ARCH_6M__)))
#define UWRAM_FENCE() __asm__ volatile("dsb sy" ::: "memory")
#else
#define UWRAM_FENCE() __sync_synchronize()
#endif
#endif

#if UWRAM_WORD_BITS == 32
typedef uint32_t uwram_word;
#elif UWRAM_WORD_BITS == 64
typedef uint64_t uwram_word;
#else
#error "UWRAM_WORD_BITS must be 32 or 64"
#endif

// A program then fails to link if its call of these and uwram.c disagree about the settings.
#if UWRAM_WORD_BITS == 64 && UWRAM_CFU
#define uwram_init uwram_init_cfu_64
#define uwram_init_small uwram_init_small_cfu_64
#elif UWRAM_WORD_BITS == 64
#define uwram_init uwram_init_64
#define uwram_init_small uwram_init_small_64
#elif UWRAM_CFU
#define uwram_init uwram_init_cfu
#define uwram_init_small uwram_init_small_cfu
#endif

/// The custom instructions' functions. See docs/bus.md.
enum {
  UWRAM_CFU_SUM,
  UWRAM_CFU_UPDATE,
  UWRAM_CFU_ACCESS,
  UWRAM_CFU_SELECT,
  UWRAM_CFU_READ,
  UWRAM_CFU_WRITE,
  UWRAM_CFU_BOUND,
  UWRAM_CFU_ADD
};

/// How a call ended. The values below 16 are the machine's own statuses.
typedef enum uwram_result {
  UWRAM_OK = UWRAM_RESPONSE_OK,
  UWRAM_OUT_OF_RANGE = UWRAM_RESPONSE_OUT_OF_RANGE,
  UWRAM_NOT_FOUND = UWRAM_RESPONSE_NOT_FOUND,
  UWRAM_UNSUPPORTED = UWRAM_RESPONSE_UNSUPPORTED,
  UWRAM_ILLEGAL_INSTRUCTION = UWRAM_RESPONSE_ILLEGAL_INSTRUCTION,
  UWRAM_BAD_ADDRESS = UWRAM_RESPONSE_BAD_ADDRESS,
  UWRAM_HALTED = UWRAM_RESPONSE_HALTED,
  UWRAM_OUT_OF_SEQUENCE = UWRAM_RESPONSE_OUT_OF_SEQUENCE,
  UWRAM_BAD_ARGUMENT = 16,  ///< An argument other than an index does not fit
  UWRAM_IN_DOUBT,           ///< The block keeps an error, perhaps this call's: see `uwram_fence`
  UWRAM_TIMEOUT,            ///< The machine stayed busy for too long
  UWRAM_BAD_ACCESS,         ///< The block refused a bus access
  UWRAM_NO_DEVICE,          ///< No block with this register map is at the address
  UWRAM_TOO_WIDE            ///< W is more than UWRAM_WORD_BITS
} uwram_result;

/// One block. `uwram_init` fills it in. Read any field, but change only `poll_limit`.
typedef struct uwram_device {
  uint32_t size;            ///< n
  uint32_t select_targets;  ///< Targets below this have an address in the select window
  uintptr_t sum_window;     ///< Each window's address, or 0 after `uwram_init_small`
  uintptr_t access_window;
  uintptr_t update_window;
  uintptr_t select_window;
  uintptr_t base;       ///< The block's address, or 0 with UWRAM_CFU
  uwram_word mask;      ///< 2^W - 1
  uint32_t width;       ///< W
  uint32_t capacity;    ///< The largest n
  uint32_t features;    ///< The register `features`: test it with UWRAM_FEATURES_*
  uint32_t poll_limit;  ///< How often a wait reads `status` before it gives up
} uwram_device;

/// An entry, and its place in the running total.
typedef struct uwram_share {
  uint32_t index;     ///< i
  uwram_word before;  ///< sum(i - 1)
  uwram_word entry;   ///< A[i], before the call added to it
} uwram_share;

/// An entry that was drawn with probability entry / total.
typedef struct uwram_drawn {
  uint32_t index;    ///< i
  uwram_word entry;  ///< A[i]
  uwram_word total;  ///< sum(n)
} uwram_drawn;

/// The response to a raw command.
typedef struct uwram_response {
  uint32_t index;
  uwram_word value;
} uwram_response;

/// The errors that the block had kept.
typedef struct uwram_errors {
  uint32_t kinds;         ///< The register `errors`: test it with UWRAM_ERRORS_*
  uint32_t failed_index;  ///< The index of the first refused command, or 0 if none was refused
} uwram_errors;

// The block as a whole.

/// Finds the block at `base`, waits until it is idle and drops its kept errors. The array stays.
/// After UWRAM_TIMEOUT, try `uwram_reset`. After any other failure, do not use `device`.
uwram_result uwram_init(uwram_device* device, uintptr_t base);
/// The same, but no call then goes beyond the block's first 4 KiB, and no read sends a command.
uwram_result uwram_init_small(uwram_device* device, uintptr_t base);
/// Resets the machine, even a stuck one, and drops the kept errors. Then n is the capacity, every
/// entry is zero, and a core runs its boot program.
uwram_result uwram_reset(uwram_device* device);
/// Waits for every command sent so far, then reports and drops the kept errors. The result is the
/// first refusal if there was one. `errors` may be null.
uwram_result uwram_fence(uwram_device* device, uwram_errors* errors);
/// The UWRAM_STATUS_* bits. It never waits.
uint32_t uwram_status(const uwram_device* device);
/// Makes the interrupt high while any of the UWRAM_STATUS_* bits in `mask` is set.
uwram_result uwram_set_interrupts(const uwram_device* device, uint32_t mask);
/// Whether the total has left 0..2^W - 1 since the last clear. It needs UWRAM_FEATURES_OVERFLOW.
uwram_result uwram_overflowed(const uwram_device* device, bool* overflowed);
/// A few words that describe `result`.
const char* uwram_result_text(uwram_result result);

// The array. A *posted* call returns before the machine has run its command.

/// Makes the array `size` zeros, for a size from 1 to the capacity.
uwram_result uwram_clear(uwram_device* device, uint32_t size);
/// Makes the array values[0], ..., values[size - 1].
uwram_result uwram_load(uwram_device* device, const uwram_word* values, uint32_t size);
/// A[1] + ... + A[index]. Index 0 gives 0.
static inline uwram_result uwram_sum(const uwram_device* device, uint32_t index, uwram_word* sum);
/// A[first] + ... + A[last], for first >= 1 and last <= n. It is 0 if first is last + 1.
uwram_result uwram_range(const uwram_device* device, uint32_t first, uint32_t last,
                         uwram_word* sum);
/// A[index].
static inline uwram_result uwram_access(const uwram_device* device, uint32_t index,
                                        uwram_word* entry);
/// Adds `delta` to A[index]. It is posted.
static inline uwram_result uwram_update(const uwram_device* device, uint32_t index,
                                        uwram_word delta);
/// The smallest index with sum(index) >= target, and sum(index - 1) unless `before` is null.
static inline uwram_result uwram_select(const uwram_device* device, uwram_word target,
                                        uint32_t* index, uwram_word* before);
/// Word `index` of the Fenwick tree itself.
uwram_result uwram_read(uwram_device* device, uint32_t index, uwram_word* word);

// Compound operations. Each is composed from the calls above if the machine lacks its command.

/// Makes A[index] equal `value`. It is posted.
uwram_result uwram_set(const uwram_device* device, uint32_t index, uwram_word value);
/// Gives the share of A[index], and then adds `delta` to it.
uwram_result uwram_bump(const uwram_device* device, uint32_t index, uwram_word delta,
                        uwram_share* share);
/// Bumps the entry that a select of `target` finds.
uwram_result uwram_take(const uwram_device* device, uwram_word target, uwram_word delta,
                        uwram_share* share);
/// Selects floor(random * total / 2^W) + 1. It uses the low W bits of `random`.
uwram_result uwram_draw(const uwram_device* device, uwram_word random, uwram_drawn* drawn);

// Raw commands, and the core's own.

/// Sends the command UWRAM_CMD_* with this code below 16, and waits. `response` may be null.
uwram_result uwram_command(uwram_device* device, uint32_t code, uint32_t index, uwram_word value,
                           uwram_response* response);
/// Stops the core, loads a program of 48-bit instructions, and starts it.
uwram_result uwram_run_program(uwram_device* device, const uint64_t* instructions, size_t count);
/// All 48 bits of one of the core's counters.
uwram_result uwram_counter(uwram_device* device, uint32_t counter, uint64_t* count);

// The rest is the inline calls' implementation. Names that end in _ or begin with uwram_detail are
// not for users. No answer's address leaves the inline code, so that answers can stay in registers.

#ifdef __GNUC__
#define UWRAM_RARELY_(condition) __builtin_expect((condition), 0)
#else
#define UWRAM_RARELY_(condition) (condition)
#endif

// Accesses to the block. A select has an instruction of its own, which needs no address.
#if UWRAM_CFU
#define UWRAM_GET_(address) UWRAM_CFU_CALL(UWRAM_CFU_READ, (uint32_t)(address), 0)
#define UWRAM_PUT_(address, value) \
  ((void)UWRAM_CFU_CALL(UWRAM_CFU_WRITE, (uint32_t)(address), value))
#define UWRAM_SELECT_(target, address) UWRAM_CFU_CALL(UWRAM_CFU_SELECT, (uint32_t)(target), 0)
#else
#define UWRAM_GET_(address) UWRAM_READ32(address)
#define UWRAM_PUT_(address, value) UWRAM_WRITE32(address, value)
#define UWRAM_SELECT_(target, address) UWRAM_READ32(address)
#endif

/// A read that fails gives 0, and no bus error that can be relied on. So this judges each 0.
uwram_result uwram_detail_confirm_zero(const uwram_device* device);
/// Posts the command UWRAM_CMD_* through the registers.
void uwram_detail_post(const uwram_device* device, uint32_t command, uint32_t index,
                       uwram_word value);
/// Posts a command whose value is in `key`, and waits. After UWRAM_OK, `response` has its answer.
uwram_result uwram_detail_exchange(const uwram_device* device, uint32_t command, uint32_t index);
/// Checks a select's target, and puts it in `key`. Without windows, it runs the select too.
uwram_result uwram_detail_stage_target(const uwram_device* device, uwram_word target);

/// Keeps n. The instruction `add` must agree with the driver about which indices are entries.
static inline void uwram_detail_set_size(uwram_device* device, uint32_t size) {
  device->size = size;
#if UWRAM_CFU
  (void)UWRAM_CFU_CALL(UWRAM_CFU_BOUND, size, 0);
#endif
}

static inline bool uwram_detail_is_entry(const uwram_device* device, uint32_t index) {
  return index - 1U < device->size;
}

/// Completes the word at `address`, whose low half has been read.
static inline uwram_word uwram_detail_widen(const uwram_device* device, uintptr_t address,
                                            uint32_t low) {
#if UWRAM_WORD_BITS == 64
  if (device->width > 32) return (uwram_word)UWRAM_GET_(address + 4U) << 32 | low;
#else
  (void)device;
  (void)address;
#endif
  return low;
}

static inline uwram_word uwram_detail_get(const uwram_device* device, uintptr_t address) {
  return uwram_detail_widen(device, address, UWRAM_GET_(address));
}

static inline void uwram_detail_put(const uwram_device* device, uintptr_t address,
                                    uwram_word word) {
  UWRAM_PUT_(address, (uint32_t)word);
#if UWRAM_WORD_BITS == 64
  if (device->width > 32) UWRAM_PUT_(address + 4U, (uint32_t)(word >> 32));
#else
  (void)device;
#endif
}

/// Whether the command can go by its window. The two tests are one expression, so that a CPU loads
/// both their fields before it needs either.
static inline bool uwram_detail_is_direct(const uwram_device* device, uintptr_t window,
                                          uint32_t index) {
  return ((unsigned)uwram_detail_is_entry(device, index) & (unsigned)(UWRAM_CFU || window != 0)) !=
         0;
}

/// Runs a sum or an access. The high half comes from `response`: an adapter may widen a read of the
/// window's high half to the low one, which would send the command again.
static inline uwram_result uwram_detail_ask(const uwram_device* device, uintptr_t window,
                                            uint32_t command, uint32_t index, uwram_word* answer) {
  const uintptr_t value = UWRAM_REG_RESPONSE + UWRAM_WORD_BYTES;
  uwram_result result = UWRAM_OK;
  uint32_t low;
  *answer = 0;
  if (UWRAM_RARELY_(!uwram_detail_is_direct(device, window, index))) {
    if (index == 0 && command == UWRAM_CMD_SUM) return UWRAM_OK;
    if (!uwram_detail_is_entry(device, index)) return UWRAM_OUT_OF_RANGE;
    result = uwram_detail_exchange(device, command, index);
    low = UWRAM_GET_(device->base + value);
  } else {
#if UWRAM_CFU
    low = command == UWRAM_CMD_SUM ? UWRAM_CFU_CALL(UWRAM_CFU_SUM, index, 0)
                                   : UWRAM_CFU_CALL(UWRAM_CFU_ACCESS, index, 0);
#else
    low = UWRAM_GET_(window + (uintptr_t)index * UWRAM_WORD_BYTES);
#endif
    if (UWRAM_RARELY_(low == 0)) result = uwram_detail_confirm_zero(device);
  }
  if (result == UWRAM_OK) *answer = uwram_detail_widen(device, device->base + value, low);
  return result;
}

/// Judges the index that a select has read.
static inline uwram_result uwram_detail_find(const uwram_device* device, uint32_t found,
                                             uint32_t* index) {
  *index = found;
  if (UWRAM_RARELY_(found == 0)) {
    return uwram_detail_confirm_zero(device) == UWRAM_OK ? UWRAM_NOT_FOUND : UWRAM_IN_DOUBT;
  }
  return UWRAM_OK;
}

static inline uwram_result uwram_sum(const uwram_device* device, uint32_t index, uwram_word* sum) {
  return uwram_detail_ask(device, device->sum_window, UWRAM_CMD_SUM, index, sum);
}

static inline uwram_result uwram_access(const uwram_device* device, uint32_t index,
                                        uwram_word* entry) {
  return uwram_detail_ask(device, device->access_window, UWRAM_CMD_ACCESS, index, entry);
}

static inline uwram_result uwram_update(const uwram_device* device, uint32_t index,
                                        uwram_word delta) {
#if UWRAM_CFU
  if (UWRAM_WORD_BITS == 32 || device->width <= 32) {
    (void)UWRAM_CFU_CALL(UWRAM_CFU_ADD, index - 1U, (uint32_t)delta);
    return uwram_detail_is_entry(device, index) ? UWRAM_OK : UWRAM_OUT_OF_RANGE;
  }
#endif
  // There is no call here, so a loop works this bound out once.
  const uint32_t direct = device->size & (0U - (uint32_t)(device->update_window != 0));
  if (UWRAM_RARELY_(index - 1U >= direct)) {
    if (!uwram_detail_is_entry(device, index)) return UWRAM_OUT_OF_RANGE;
    uwram_detail_put(device, device->base + UWRAM_REG_KEY, delta);
    UWRAM_PUT_(device->base + UWRAM_REG_COMMAND,
               (uint32_t)UWRAM_CMD_UPDATE << UWRAM_COMMAND_CODE_SHIFT | index);
  } else {
    uwram_detail_put(device, device->update_window + (uintptr_t)index * UWRAM_WORD_BYTES, delta);
  }
  return UWRAM_OK;
}

static inline uwram_result uwram_select(const uwram_device* device, uwram_word target,
                                        uint32_t* index, uwram_word* before) {
  uintptr_t address = device->select_window + (uintptr_t)target * 2U * UWRAM_WORD_BYTES;
  uwram_result result;
  if (UWRAM_RARELY_(target >= device->select_targets)) {
    address =
        device->base + (device->select_window ? UWRAM_REG_SELECT_EXTENDED : UWRAM_REG_RESPONSE);
    result = uwram_detail_stage_target(device, target);
    *index = 0;
    if (result == UWRAM_OK) result = uwram_detail_find(device, UWRAM_GET_(address), index);
  } else {
    result = uwram_detail_find(device, UWRAM_SELECT_(target, address), index);
  }
  if (before) {
    *before = result == UWRAM_OK ? uwram_detail_get(device, address + UWRAM_WORD_BYTES) : 0;
  }
  return result;
}

#ifdef __cplusplus
}
#endif

#endif  // UWRAM_DRIVER_UWRAM_H
