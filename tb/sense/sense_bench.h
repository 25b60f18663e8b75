// The ports of pb_sense_tb. A run stops early when playing starts, and when sense rises.
#ifndef PB_TB_SENSE_BENCH_H
#define PB_TB_SENSE_BENCH_H

#include "common/bench.h"
#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

#define PB_SENSE_CLOCK_PERIOD (10 * PB_MILLISECOND)

// Rounded up.
static inline uint16_t pb_sense_clocks(pb_time time) {
  return (uint16_t)((time + PB_SENSE_CLOCK_PERIOD - 1) / PB_SENSE_CLOCK_PERIOD);
}

typedef struct {
  uint8_t trim_code;
  bool trim_timed_out, trim_fail;
  uint32_t trim_clocks;
  bool playing, sense;
  uint64_t detections, beats;
} pb_sense_outputs;

typedef struct {
  pb_dpi_instance *analog;
  uint8_t gain, controller;
  uint16_t refractory_clocks;
  pb_time settle;
  pb_sense_outputs out;
} pb_sense_ports;

PB_EXPORTED pb_bench_factory pb_sense_bench;
// For a `controller` above 0.
pb_bench_factory pb_published_sense_bench;

#ifdef __cplusplus
}
#endif

#endif
