// The ports of pb_chip_tb. A run stops early whenever one of its counts changes.
#ifndef PB_TB_CHIP_BENCH_H
#define PB_TB_CHIP_BENCH_H

#include "common/bench.h"
#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { PB_CHIP_SENSE, PB_CHIP_IECG, PB_CHIP_LOWPASS, PB_CHIP_ACTIVITY, PB_CHIP_PARTS };

typedef struct {
  bool write;
  uint8_t address;
  uint16_t data;
} pb_transfer;

typedef struct {
  uint64_t transfers, detections, beats, samples, windows;
  uint16_t data; // of the last transfer
  bool refused, playing;
  uint8_t code; // of the sample before the latest
  bool late, valid;
} pb_chip_outputs;

typedef struct {
  pb_dpi_instance *analog; // PB_CHIP_PARTS of them
  uint64_t requests;       // one more makes `transfer`, which must then stand until it is done
  pb_transfer transfer;
  pb_chip_outputs out;
} pb_chip_ports;

PB_EXPORTED pb_bench_factory pb_chip_bench;

#ifdef __cplusplus
}
#endif

#endif
