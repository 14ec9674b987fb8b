// SPDX-License-Identifier: Apache-2.0
// The results, for a reader and as JSON, and the targets that they must meet.
#include "pair.h"
#include "steps.h"

#define MOST_BATCH_CLOCKS 8U

static const char* const names[TIMED_CALLS] = {"sum", "update", "select"};
// Cycles for a call with its loop: over the bus, and by custom instructions. They are for the most
// calls, since with fewer the cache misses of a loop's first round weigh more.
static const uint32_t targets[2][TIMED_CALLS] = {{35, 16, 33}, {25, 12, 25}};

// Prints a quotient to one decimal place. `format` takes the whole part and then the tenths.
static void print_quotient(const char* format, uint32_t dividend, uint32_t divisor) {
  const uint32_t tenths = (10 * dividend + divisor / 2) / divisor;
  print(format, tenths / 10, tenths % 10);
}

static void print_pair(uint32_t software, uint32_t hardware) {
  print_quotient("%8u.%u", software, CALLS);
  print_quotient("%6u.%u", hardware, CALLS);
  print_quotient("%5u.%ux", software, hardware);
}

static bool print_call(const timings* measured, int call) {
  const uint32_t target = targets[UWRAM_CFU][call];
  const bool met = CALLS < MOST_CALLS || measured->hardware[call] <= target * CALLS;
  print("%-6s", names[call]);
  print_pair(measured->software[call], measured->hardware[call]);
  print("%8u  ", target);
  print_pair(measured->software[call] - measured->empty[call],
             measured->hardware[call] - measured->empty[call]);
  print(met ? "\n" : "  MISSED\n");
  return met;
}

static bool print_batch(const timings* measured) {
  const bool met = measured->batch <= MOST_BATCH_CLOCKS * BATCH_COMMANDS;
  print("A DMA batch of %u takes ", BATCH_COMMANDS);
  print_quotient("%u.%u", measured->batch, BATCH_COMMANDS);
  print(" cycles a command; the target is %u%s\n", MOST_BATCH_CLOCKS, met ? "." : ".  MISSED");
  return met;
}

static void print_json_calls(const char* key, const uint32_t* totals, const uint32_t* less) {
  print("\"%s\": {", key);
  for (int call = 0; call < TIMED_CALLS; ++call) {
    print("%s\"%s\": ", call == 0 ? "" : ", ", names[call]);
    const uint32_t total = totals[call] - (less ? less[call] : 0);
    print("%u.%03u", total / CALLS, total % CALLS * 1000 / CALLS);
  }
  print("}, ");
}

// `make soc` joins the lines of the two ports' runs into one report.
static void print_json(const timings* measured) {
  print("{");
  print_json_calls(UWRAM_CFU ? "cfu" : "hardware", measured->hardware, measured->empty);
  print_json_calls(UWRAM_CFU ? "cfu_with_loop" : "hardware_with_loop", measured->hardware, NULL);
  if (UWRAM_CFU) {
    print("\"cfu_comparisons\": %u}\n", comparisons);
    return;
  }
  print_json_calls("software", measured->software, measured->empty);
  print_json_calls("software_with_loop", measured->software, NULL);
  print("\"dma\": {\"commands\": %u, \"cycles\": %u, ", BATCH_COMMANDS, measured->batch);
  print_quotient("\"cycles_per_command\": %u.%u}, ", measured->batch, BATCH_COMMANDS);
  print("\"width\": %u, \"size\": %u, \"calls\": %u, \"seed\": %u, \"comparisons\": %u}\n",
        device.width, device.size, CALLS, (uint32_t)SEED, comparisons);
}

bool report(const timings* measured) {
  bool met = true;
  print("%s, the block and the software agree in all %u comparisons.\n",
        UWRAM_CFU ? "By custom instructions" : "Over the bus", comparisons);
  print("CPU cycles for a call, at W = %u and n = %u, as the mean of %u:\n", device.width,
        device.size, CALLS);
  print("        --------- with its loop --------    ---- the call alone ----\n");
  print("        software   block   ratio  target    software   block   ratio\n");
  for (int call = 0; call < TIMED_CALLS; ++call) met &= print_call(measured, call);
  met &= print_batch(measured);
  print_json(measured);
  return met;
}
