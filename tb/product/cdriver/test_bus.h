// Sends the driver's bus accesses to the tests. It comes before uwram.h, in C and in C++.
#ifndef UWRAM_TB_PRODUCT_CDRIVER_TEST_BUS_H
#define UWRAM_TB_PRODUCT_CDRIVER_TEST_BUS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
uint32_t test_bus_read(uintptr_t address);
void test_bus_write(uintptr_t address, uint32_t value);
uint32_t test_cfu_call(unsigned function, uint32_t first, uint32_t second);
#ifdef __cplusplus
}
#endif

#define UWRAM_READ32 test_bus_read
#define UWRAM_WRITE32 test_bus_write
#define UWRAM_CFU_CALL test_cfu_call
#define UWRAM_CFU_ENABLE() ((void)0)

// The tests link the driver three times, so those with wide words take other names.
#if UWRAM_WORD_BITS == 64
#ifdef UWRAM_CFU
#define TEST_NAME(name) name##_cfu
#else
#define TEST_NAME(name) name##_64
#endif
#define uwram_bump TEST_NAME(uwram_bump)
#define uwram_clear TEST_NAME(uwram_clear)
#define uwram_command TEST_NAME(uwram_command)
#define uwram_counter TEST_NAME(uwram_counter)
#define uwram_detail_confirm_zero TEST_NAME(uwram_detail_confirm_zero)
#define uwram_detail_exchange TEST_NAME(uwram_detail_exchange)
#define uwram_detail_post TEST_NAME(uwram_detail_post)
#define uwram_detail_stage_target TEST_NAME(uwram_detail_stage_target)
#define uwram_draw TEST_NAME(uwram_draw)
#define uwram_fence TEST_NAME(uwram_fence)
#define uwram_load TEST_NAME(uwram_load)
#define uwram_overflowed TEST_NAME(uwram_overflowed)
#define uwram_range TEST_NAME(uwram_range)
#define uwram_read TEST_NAME(uwram_read)
#define uwram_reset TEST_NAME(uwram_reset)
#define uwram_result_text TEST_NAME(uwram_result_text)
#define uwram_run_program TEST_NAME(uwram_run_program)
#define uwram_set TEST_NAME(uwram_set)
#define uwram_set_interrupts TEST_NAME(uwram_set_interrupts)
#define uwram_status TEST_NAME(uwram_status)
#define uwram_take TEST_NAME(uwram_take)
#endif

#endif  // UWRAM_TB_PRODUCT_CDRIVER_TEST_BUS_H
