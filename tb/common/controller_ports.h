// The ports of a bench that holds one controller, the trim's or the SAR's, and no clock. Both are
// searches that a start begins and a comparator steers.
#ifndef PB_TB_CONTROLLER_PORTS_H
#define PB_TB_CONTROLLER_PORTS_H

#include "common/bench.h"

typedef struct {
  bool clk, rst_n, start, cmp;
  bool decided; // the SAR's
  uint8_t gain; // the trim's
} pb_controller_inputs;

typedef struct {
  uint8_t code;
  bool busy; // short_o, busy_o
  bool done;
  bool flag; // fail_o, late_o
  uint8_t gain;
} pb_controller_outputs;

typedef struct {
  uint8_t variant; // 0, or one of the published trim controllers
  uint16_t mutant;
  pb_controller_inputs in;
  pb_controller_outputs out;
} pb_controller_ports;

#ifdef __cplusplus
extern "C" {
#endif

PB_EXPORTED pb_bench_factory pb_trim_bench;
PB_EXPORTED pb_bench_factory pb_sar_bench;

#ifdef __cplusplus
}
#endif

#endif
