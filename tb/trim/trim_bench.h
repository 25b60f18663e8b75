// The Verilated pb_trim_tb, behind a C interface.
#ifndef PB_TB_TRIM_BENCH_H
#define PB_TB_TRIM_BENCH_H

#include "common/bench.h"
#include "pacebench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pb_trim_bench pb_trim_bench;

typedef struct {
  uint8_t controller;
  uint16_t mutant;
  int32_t power_up_seed; // above 0: registers start at random values
  pb_waves waves;        // FST or none
} pb_trim_bench_setup;

typedef struct {
  bool clk, rst_n, start, cmp;
  uint8_t gain;
} pb_trim_inputs;

typedef struct {
  uint8_t code;
  bool shorted, done, fail;
  uint8_t gain;
} pb_trim_outputs;

PB_BENCH_FACTORY pb_trim_bench *pb_trim_bench_create(const pb_trim_bench_setup *setup,
                                                     pb_error *error);
// Times must rise. A failed assertion has the status PB_CHECK_FAILED.
bool pb_trim_bench_apply(pb_trim_bench *bench, pb_time time, const pb_trim_inputs *inputs,
                         pb_trim_outputs *outputs, pb_error *error);
// Completes the wave file, if there is one, and writes coverage to `coverage_path` if not NULL.
bool pb_trim_bench_finish(pb_trim_bench *bench, const char *coverage_path, pb_error *error);
void pb_trim_bench_free(pb_trim_bench *bench);

#ifdef __cplusplus
}
#endif

#endif
