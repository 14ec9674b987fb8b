// SPDX-License-Identifier: Apache-2.0
// The steps of the comparison. Each leaves the block and the software tree holding the same array.
#ifndef UWRAM_FIRMWARE_STEPS_H
#define UWRAM_FIRMWARE_STEPS_H

#include <stdbool.h>
#include <stdint.h>

#define MOST_CALLS 1000
#if CALLS < 100 || CALLS > MOST_CALLS
#error "SOC_CALLS must be from 100 to 1000"
#endif

/// The commands in the timed batch.
#define BATCH_COMMANDS 1000U

enum { SUM, UPDATE, SELECT, TIMED_CALLS };

/// Cycles for each whole loop of CALLS calls, and for the whole batch.
typedef struct timings {
  uint32_t empty[TIMED_CALLS];  ///< With no call in it
  uint32_t software[TIMED_CALLS];
  uint32_t hardware[TIMED_CALLS];
  uint32_t batch;
} timings;

void time_calls(timings* measured);
void check_commands(void);
void check_errors(void);
/// Does nothing without UWRAM_CFU. It spoils the block's array.
void check_instructions(void);
/// Returns the cycles of the timed batch.
uint32_t check_batches(void);
/// Prints a table and a line of JSON, and returns whether every target is met.
bool report(const timings* measured);

#endif  // UWRAM_FIRMWARE_STEPS_H
