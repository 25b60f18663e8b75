// The ports of pb_iecg_tb. A run stops early at each sample.
#ifndef PB_TB_IECG_BENCH_H
#define PB_TB_IECG_BENCH_H

#include "common/bench.h"
#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { PB_IECG_CLOCKS_PER_SAMPLE = 10 };

typedef struct {
  uint64_t samples;
  uint8_t code; // of the sample before the latest
  bool late, valid;
} pb_iecg_outputs;

typedef struct {
  pb_dpi_instance *analog;
  pb_time half_period;
  pb_iecg_outputs out;
} pb_iecg_ports;

PB_EXPORTED pb_bench_factory pb_iecg_bench;

#ifdef __cplusplus
}
#endif

#endif
