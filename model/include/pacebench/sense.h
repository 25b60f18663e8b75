// The cardiac sensing channel: numbers of its inputs and nodes. See docs/sense.md.
#ifndef PACEBENCH_SENSE_H
#define PACEBENCH_SENSE_H

#include "pacebench/model.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
  PB_SENSE_GAIN,  // 0 to 31
  PB_SENSE_TRIM,  // 0 to 31
  PB_SENSE_SHORT, // 1 ties the input to the reference
  PB_SENSE_STATE, // the first latch: 1 after a set pulse, 0 after a reset pulse
};

enum {
  PB_SENSE_V, // the filter's output
  PB_SENSE_X, // the integrator in its feedback path
};

#ifdef __cplusplus
}
#endif

#endif
