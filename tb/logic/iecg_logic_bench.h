// The ports of pb_iecg_logic with its bound assertions, driven pin by pin from C.
#ifndef PB_TB_IECG_LOGIC_BENCH_H
#define PB_TB_IECG_LOGIC_BENCH_H

#include "common/bench.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  bool sample, compare, late, valid;
  uint8_t dac, code;
  uint32_t unary[8];
} pb_iecg_logic_outputs;

typedef struct {
  bool clk, rst_n, enable, above, below;
  pb_iecg_logic_outputs out;
} pb_iecg_logic_ports;

pb_bench_factory pb_iecg_logic_bench;

#ifdef __cplusplus
}
#endif

#endif
