// The ports of pb_sense_logic with its bound assertions, driven pin by pin from C.
#ifndef PB_TB_SENSE_LOGIC_BENCH_H
#define PB_TB_SENSE_LOGIC_BENCH_H

#include "common/bench.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  bool clk, rst_n;
  bool gain_write, refractory_write, trim_start, enable, cmp_set, cmp_reset;
  uint8_t gain;
  uint16_t refractory_clocks;
} pb_logic_inputs;

typedef struct {
  uint8_t gain, trim_code;
  bool cmp_state, shorted, trim_done, trim_fail, sense, refractory, beat;
} pb_logic_outputs;

typedef struct {
  pb_logic_inputs in;
  pb_logic_outputs out;
} pb_sense_logic_ports;

pb_bench_factory pb_sense_logic_bench;

#ifdef __cplusplus
}
#endif

#endif
