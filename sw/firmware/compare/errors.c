// SPDX-License-Identifier: Apache-2.0
// Refusals, kept errors, the overflow flag, the interrupt and the reset, on a small array.
#include "pair.h"
#include "steps.h"

#define SIZE 10U
#define INTERRUPT_CYCLES 2000U

static volatile uint32_t interrupts_taken;
static volatile uint32_t status_seen;

// The interrupt is a level, so its handler masks it.
static void note_interrupt(void) {
  status_seen = uwram_status(&device);
  (void)uwram_set_interrupts(&device, 0);
  (void)uwram_status(&device);
  ++interrupts_taken;
}

static void expect_interrupts(uint32_t count) {
  const uint32_t start = cycles();
  while (cycles() - start < INTERRUPT_CYCLES) continue;
  EXPECT(interrupts_taken, count);
}

// Goes round the driver, over the bus. The read keeps a custom instruction from passing the write.
static void write_directly(uintptr_t offset, uint32_t value) {
  UWRAM_WRITE32(UWRAM_BASE + offset, value);
  (void)UWRAM_READ32(UWRAM_BASE + UWRAM_REG_STATUS);
}

// The driver would refuse a bad index itself.
static void post_update_beyond_the_array(uint32_t index) {
  write_directly(UWRAM_REG_UPDATE(index), 1);
}

static void check_kept_error(void) {
  uwram_errors errors;
  uwram_word sum;
  EXPECT(uwram_update(&device, SIZE + 1, 1), UWRAM_OUT_OF_RANGE);
  EXPECT(uwram_update(&device, 0, 1), UWRAM_OUT_OF_RANGE);
  EXPECT_OK(uwram_update(&device, SIZE, 7));
  EXPECT_OK(uwram_set_interrupts(&device, UWRAM_STATUS_ERROR));
  expect_interrupts(0);

  post_update_beyond_the_array(SIZE + 1);
  post_update_beyond_the_array(SIZE + 2);
  expect_interrupts(1);
  EXPECT(status_seen & UWRAM_STATUS_ERROR, UWRAM_STATUS_ERROR);

  // The error outlasts a later command, and the first refusal is the one that is kept.
  EXPECT_OK(uwram_sum(&device, SIZE, &sum));
  EXPECT(sum, 7);
  EXPECT(uwram_fence(&device, &errors), UWRAM_OUT_OF_RANGE);
  EXPECT(errors.kinds, 1U << UWRAM_RESPONSE_OUT_OF_RANGE);
  EXPECT(errors.failed_index, SIZE + 1);
  EXPECT_OK(uwram_fence(&device, NULL));
}

static void check_bad_access(void) {
  write_directly(UWRAM_REG_IDENTITY, 0);
  EXPECT(uwram_fence(&device, NULL), UWRAM_BAD_ACCESS);
}

static void check_overflow(void) {
  bool overflowed;
  EXPECT_OK(uwram_set_interrupts(&device, UWRAM_STATUS_OVERFLOW));
  EXPECT_OK(uwram_overflowed(&device, &overflowed));
  EXPECT(overflowed, false);

  EXPECT_OK(uwram_set(&device, 1, UINT32_MAX));
  EXPECT_OK(uwram_overflowed(&device, &overflowed));
  EXPECT(overflowed, true);
  expect_interrupts(2);
  EXPECT(status_seen & UWRAM_STATUS_OVERFLOW, UWRAM_STATUS_OVERFLOW);
}

static void check_reset(void) {
  uwram_word total;
  EXPECT_OK(uwram_reset(&device));
  EXPECT(device.size, ENTRIES);
  EXPECT(uwram_status(&device), UWRAM_STATUS_IDLE);
  EXPECT_OK(uwram_sum(&device, ENTRIES, &total));
  EXPECT(total, 0);
}

void check_errors(void) {
  on_interrupt(UWRAM_INTERRUPT, note_interrupt);
  EXPECT_OK(uwram_clear(&device, SIZE));
  check_kept_error();
  check_bad_access();
  check_overflow();
  check_reset();
  on_interrupt(UWRAM_INTERRUPT, NULL);
}
