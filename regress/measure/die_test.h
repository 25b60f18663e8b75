// The production test of one die in a Monte Carlo run: trim it, play the stimulus, and judge it.
#ifndef PB_MEASURE_DIE_TEST_H
#define PB_MEASURE_DIE_TEST_H

#include "measure/sense_run.h"
#include "pacebench/annotations.h"

// The first that applies.
typedef enum {
  PB_DIE_PASSES,
  PB_DIE_TIMES_OUT,
  PB_DIE_FLAGS_ITS_TRIM,
  PB_DIE_SENSES_FOR_EVER,
  PB_DIE_MISSES_BEATS,
  PB_DIE_ADDS_BEATS,
  PB_DIE_CAUSES,
} pb_die_cause;

// Such as "trim_timeout".
const char *pb_die_cause_key(pb_die_cause cause);
const char *pb_die_cause_meaning(pb_die_cause cause);

typedef struct {
  pb_sense_status status;
  double offset_before; // v with no trim current
  int64_t missed, extra;
  pb_die_cause cause;
} pb_die_result;

// `setup` has no detection handler. Beats must match `expected` within 150 ms.
bool pb_test_die(const pb_sense_setup *setup, pb_time duration, const pb_beats *expected,
                 pb_die_result *result, pb_error *error);

// Wilson's 95 % interval for a share.
void pb_share_interval(int64_t hits, int64_t count, double *low, double *high);

#endif
