// SPDX-License-Identifier: Apache-2.0
// Runs the same random operations through the driver and through a Fenwick tree in software,
// compares every answer, and counts the cycles of each. docs/soc.md gives the method.
#include "pair.h"
#include "steps.h"

int main(void) {
  timings measured;

  EXPECT_OK(uwram_init(&device, UWRAM_BASE));
  EXPECT(device.width, 32);
  EXPECT(device.capacity, ENTRIES);
  check_errors();
  check_instructions();

  load_pair();
  time_calls(&measured);
  check_commands();
  measured.batch = check_batches();
  expect_same_trees();
  EXPECT_OK(uwram_fence(&device, NULL));

  return report(&measured) ? 0 : 1;
}
