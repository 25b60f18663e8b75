// The ports of a bench around pb_gmc_core. A run stops early when playing starts, and at the end of
// each window, if the circuit has them.
#ifndef PB_TB_FILTER_PORTS_H
#define PB_TB_FILTER_PORTS_H

#include "common/bench.h"
#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  pb_dpi_instance *analog;
  uint64_t windows;
} pb_filter_ports;

pb_bench_factory pb_lowpass_bench, pb_activity_bench;

#ifdef __cplusplus
}
#endif

#endif
