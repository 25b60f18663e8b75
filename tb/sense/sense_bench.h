// The Verilated pb_sense_tb, behind a C interface.
#ifndef PB_TB_SENSE_BENCH_H
#define PB_TB_SENSE_BENCH_H

#include "common/bench.h"
#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define PB_SENSE_CLOCK_PERIOD (10 * PB_MILLISECOND)

typedef struct pb_sense_bench pb_sense_bench;

typedef struct {
  pb_dpi_instance *analog; // stays the caller's
  uint8_t gain, controller;
  uint16_t refractory_clocks;
  pb_time settle;
  pb_waves waves;
} pb_sense_bench_setup;

typedef struct {
  pb_time time;
  uint8_t trim_code;
  bool trim_timed_out, trim_fail;
  uint32_t trim_clocks;
  bool playing, sense;
  uint64_t detections, beats;
} pb_sense_bench_outputs;

PB_BENCH_FACTORY pb_sense_bench *pb_sense_bench_create(const pb_sense_bench_setup *setup,
                                                       pb_error *error);
// Runs up to and including `until`, but stops early when playing starts or sense rises. A failed
// assertion has the status PB_CHECK_FAILED.
bool pb_sense_bench_run(pb_sense_bench *bench, pb_time until, pb_sense_bench_outputs *outputs,
                        pb_error *error);
// Completes the wave file, if there is one.
bool pb_sense_bench_finish(pb_sense_bench *bench, pb_error *error);
void pb_sense_bench_free(pb_sense_bench *bench);

#ifdef __cplusplus
}
#endif

#endif
