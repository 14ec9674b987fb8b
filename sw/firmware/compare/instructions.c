// SPDX-License-Identifier: Apache-2.0
// A custom instruction runs exactly once, whatever the CPU's pipeline is doing around it. Each adds
// 1 to the first entry, so that entry counts them.
#include "pair.h"
#include "steps.h"
#include "uwram_dma.h"

#if UWRAM_CFU

#define ADD_ONE ".insn r 0x0b, 1, 0, zero, %[one], %[one]\n"
#define ASK(rd) ".insn r 0x0b, 2, 0, " rd ", %[one], zero\n"
#define ROUNDS 16U
#define RUN 24U  // The updates among which an interrupt comes

static uint32_t count(void) { return UWRAM_CFU_CALL(UWRAM_CFU_ACCESS, 1, 0); }

// The cache sends a load that misses round the pipeline again, with all that came behind it.
static void check_cache_misses(void) {
  static uint32_t words[3 * 16];
  const uint32_t before = count();
  uint32_t seen;
  uwram_dma_flush_vexriscv();
  __asm__ volatile("lw t0, 0(%[words])\n" ADD_ONE                               //
                   "lw t0, 64(%[words])\n nop\n" ADD_ONE ADD_ONE                //
                   "sw t0, 128(%[words])\n" ADD_ONE                             //
                   "lw t0, 128(%[words])\n" ASK("%[seen]") "fence.i\n" ADD_ONE  //
                                                           "div t0, t0, %[one]\n" ADD_ONE
                   : [seen] "=&r"(seen)
                   : [one] "r"(1), [words] "r"(words)
                   : "t0", "memory");
  EXPECT(seen - before, 4);
  EXPECT(count() - before, 6);
}

// The CPU fetches past a branch before it knows the outcome.
static void check_branches(uint32_t taken) {
  const uint32_t before = count();
  __asm__ volatile("bnez %[taken], 1f\n" ADD_ONE ADD_ONE "1:\n" ADD_ONE  //
                   "la t0, 2f\n jr t0\n" ADD_ONE
                   "2:\n li t0, 2\n"                                         //
                   "3:\n" ADD_ONE "addi t0, t0, -1\n bnez t0, 3b\n" ADD_ONE  //
                   :
                   : [one] "r"(1), [taken] "r"(taken)
                   : "t0");
  EXPECT(count() - before, taken ? 4 : 6);
}

static volatile uint32_t count_at_interrupt;

static void note_count(void) {
  count_at_interrupt = count();
  (void)uwram_fence(&device, NULL);
}

// A refused update raises the interrupt a few clocks later. Each round starts one instruction
// further into the row of `nop`s, so the interrupt meets the updates at another point.
static void check_interrupts(void) {
  uint32_t within = 0;
  on_interrupt(UWRAM_INTERRUPT, note_count);
  EXPECT_OK(uwram_set_interrupts(&device, UWRAM_STATUS_ERROR));
  for (uint32_t round = 0; round < ROUNDS; ++round) {
    const uint32_t before = count();
    uint32_t seen;
    __asm__ volatile(
        "la t0, 1f\n add t0, t0, %[skip]\n .insn r 0x0b, 1, 0, zero, zero, zero\n jr t0\n"
        "1:\n .rept %[rounds]\n nop\n .endr\n"
        ".rept %[run] / 2\n" ADD_ONE ADD_ONE ASK("%[seen]") ".endr\n"
        : [seen] "=&r"(seen)
        : [one] "r"(1), [skip] "r"(4 * round), [rounds] "i"(ROUNDS), [run] "i"(RUN)
        : "t0", "memory");
    EXPECT(seen - before, RUN);
    within += count_at_interrupt - before - 1 < RUN - 1;
  }
  EXPECT(within >= ROUNDS / 4, true);
  EXPECT_OK(uwram_set_interrupts(&device, 0));
  on_interrupt(UWRAM_INTERRUPT, NULL);
}

// None of these may hang the CPU, or reach the array.
static void check_bad_instructions(void) {
  const uint32_t before = count();
  __asm__ volatile(".insn r 0x0b, 1, 1, zero, %0, %0" : : "r"(1));  // funct7 must be 0
  EXPECT(uwram_fence(&device, NULL), UWRAM_BAD_ACCESS);
  EXPECT(UWRAM_CFU_CALL(UWRAM_CFU_UPDATE, 0x80000001U, 1), 0);
  EXPECT(uwram_fence(&device, NULL), UWRAM_BAD_ACCESS);
  EXPECT(UWRAM_CFU_CALL(UWRAM_CFU_SUM, ENTRIES + 1, 0), 0);
  EXPECT(uwram_fence(&device, NULL), UWRAM_OUT_OF_RANGE);
  EXPECT(count(), before);
}

void check_instructions(void) {
  // The second time, the instructions are in their cache.
  for (uint32_t k = 0; k < 4; ++k) {
    check_cache_misses();
    check_branches(k / 2);
  }
  check_interrupts();
  check_bad_instructions();
}

#else

void check_instructions(void) {}

#endif
