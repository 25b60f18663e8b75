// The Verilated pb_sense_logic with its bound assertions, driven pin by pin from C.
#ifndef PB_TB_LOGIC_BENCH_H
#define PB_TB_LOGIC_BENCH_H

#include "pacebench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pb_logic_bench pb_logic_bench;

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

pb_logic_bench *pb_logic_bench_create(pb_error *error);
// A failed assertion has the status PB_CHECK_FAILED.
bool pb_logic_bench_apply(pb_logic_bench *bench, const pb_logic_inputs *inputs,
                          pb_logic_outputs *outputs, pb_error *error);
bool pb_logic_bench_write_coverage(pb_logic_bench *bench, const char *path, pb_error *error);
void pb_logic_bench_free(pb_logic_bench *bench);

#ifdef __cplusplus
}
#endif

#endif
