// SPDX-License-Identifier: Apache-2.0
// Drives the registers of sim/litex/uwram_litex/dma.py.
#include "uwram_dma.h"

enum {
  REG_COMMANDS = 0x00,
  REG_ANSWERS = 0x04,
  REG_COUNT = 0x08,
  REG_CONTROL = 0x0c,
  REG_STATUS = 0x10,
  REG_SENT = 0x14,
  REG_EV_PENDING = 0x1c,
  REG_EV_ENABLE = 0x20
};
enum { CONTROL_START = 1, CONTROL_LONG = 2, CONTROL_ABORT = 4 };
enum { STATUS_BUSY = 1, STATUS_FAULT = 2 };
enum { EV_DONE = 1 };

static void share_memory(const uwram_dma* dma) {
  UWRAM_FENCE();
  if (dma->flush) dma->flush();
  UWRAM_FENCE();
}

/// Whether the DMA, which moves aligned words at 32-bit addresses, can reach the whole array.
static bool locate(const void* array, size_t count, size_t record_bytes, uint32_t* address) {
  *address = 0;
  if (count == 0) return true;
  if (!array) return false;
  const uint64_t first = UWRAM_DMA_ADDRESS(array);
  const uint32_t bytes = (uint32_t)count * (uint32_t)record_bytes;
  *address = (uint32_t)first;
  return first % 4U == 0 && first <= (UINT64_C(1) << 32) - bytes;
}

static uwram_result start(uwram_dma* dma, const void* commands, size_t command_bytes, void* answers,
                          size_t answer_bytes, size_t count, uint32_t form) {
  uint32_t source;
  uint32_t sink;
  if (dma->started) return UWRAM_OUT_OF_SEQUENCE;
  if (count > UWRAM_DMA_MOST_COMMANDS || !locate(commands, count, command_bytes, &source) ||
      !locate(answers, count, answer_bytes, &sink)) {
    return UWRAM_BAD_ARGUMENT;
  }
  dma->started = true;
  share_memory(dma);
  UWRAM_WRITE32(dma->base + REG_COMMANDS, source);
  UWRAM_WRITE32(dma->base + REG_ANSWERS, sink);
  UWRAM_WRITE32(dma->base + REG_COUNT, (uint32_t)count);
  UWRAM_WRITE32(dma->base + REG_CONTROL, CONTROL_START | form);
  return UWRAM_OK;
}

static bool stops_within(const uwram_dma* dma, uint32_t polls) {
  for (; polls != 0; --polls) {
    if (uwram_dma_poll(dma)) return true;
  }
  return false;
}

static bool idles(const uwram_device* device) {
  for (uint32_t polls = device->poll_limit; polls != 0; --polls) {
    if (uwram_status(device) & UWRAM_STATUS_IDLE) return true;
  }
  return false;
}

static void end_batch(uwram_dma* dma) {
  UWRAM_WRITE32(dma->base + REG_EV_PENDING, EV_DONE);
  // The batch may have held a clear.
  uwram_detail_set_size(dma->device, UWRAM_GET_(dma->device->base + UWRAM_REG_SIZE));
  share_memory(dma);
  dma->started = false;
}

uwram_result uwram_dma_init(uwram_dma* dma, uwram_device* device, uintptr_t base,
                            uwram_dma_flush flush) {
  dma->device = device;
  dma->base = base;
  dma->flush = flush;
  dma->started = true;
  uwram_dma_set_interrupt(dma, false);
  return uwram_dma_abort(dma, NULL);
}

uwram_result uwram_dma_start(uwram_dma* dma, const uwram_dma_command* commands, uint32_t* answers,
                             size_t count) {
  if (dma->device->width > 32) return UWRAM_TOO_WIDE;
  return start(dma, commands, sizeof *commands, answers, sizeof *answers, count, 0);
}

uwram_result uwram_dma_start_long(uwram_dma* dma, const uwram_dma_long_command* commands,
                                  uwram_dma_long_answer* answers, size_t count) {
  return start(dma, commands, sizeof *commands, answers, sizeof *answers, count, CONTROL_LONG);
}

bool uwram_dma_poll(const uwram_dma* dma) {
  return (UWRAM_READ32(dma->base + REG_STATUS) & STATUS_BUSY) == 0;
}

uwram_result uwram_dma_wait(uwram_dma* dma, uint32_t polls) {
  if (!dma->started) return UWRAM_OUT_OF_SEQUENCE;
  if (!stops_within(dma, polls)) return UWRAM_TIMEOUT;
  if (UWRAM_READ32(dma->base + REG_STATUS) & STATUS_FAULT) {
    const uwram_result result = uwram_dma_abort(dma, NULL);
    return result == UWRAM_OK ? UWRAM_BAD_ACCESS : result;
  }
  end_batch(dma);
  return (uwram_status(dma->device) & UWRAM_STATUS_ERROR) ? UWRAM_IN_DOUBT : UWRAM_OK;
}

uwram_result uwram_dma_abort(uwram_dma* dma, size_t* ran) {
  if (ran) *ran = 0;
  UWRAM_WRITE32(dma->base + REG_CONTROL, CONTROL_ABORT);
  // The DMA drops the responses that are still owed. The next batch would take them for its own.
  if (!stops_within(dma, dma->device->poll_limit) || !idles(dma->device)) return UWRAM_TIMEOUT;
  if (ran) *ran = UWRAM_READ32(dma->base + REG_SENT);
  end_batch(dma);
  return UWRAM_OK;
}

void uwram_dma_set_interrupt(const uwram_dma* dma, bool enabled) {
  UWRAM_WRITE32(dma->base + REG_EV_ENABLE, enabled ? EV_DONE : 0);
}

#if defined(__riscv) && defined(__GNUC__)
void uwram_dma_flush_vexriscv(void) { __asm__ volatile(".word 0x500f" ::: "memory"); }
#endif
