// The ports of pb_chip_logic with its bound assertions, driven pin by pin from C.
#ifndef PB_TB_CHIP_LOGIC_BENCH_H
#define PB_TB_CHIP_LOGIC_BENCH_H

#include "common/bench.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  uint16_t prdata;
  uint8_t gain, trim_code, adc_code;
  bool pslverr, rst_n, shorted, sample, hold, clear, sense, refractory, adc_late;
} pb_chip_logic_outputs;

typedef struct {
  bool clk, power_good, psel, penable, pwrite, cmp_set, cmp_reset, above, below;
  uint8_t paddr;
  uint16_t pwdata;
  pb_chip_logic_outputs out;
} pb_chip_logic_ports;

pb_bench_factory pb_chip_logic_bench;

#ifdef __cplusplus
}
#endif

#endif
