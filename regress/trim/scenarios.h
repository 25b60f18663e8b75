// The pin-level stimuli that a trim controller is put through.
#ifndef PB_TRIM_SCENARIOS_H
#define PB_TRIM_SCENARIOS_H

#include "trim/driver.h"

typedef enum {
  PB_EVERY_CODE,
  PB_RESTARTS,
  PB_RESETS,
  PB_HELD_START,
  PB_GLITCHES,
  PB_EDGES_AT_THE_CLOCK,
  PB_LONG_HOLD,
  PB_RANDOM_PINS,
  PB_RANDOM_POWER_UP,
  PB_SCENARIOS,
} pb_trim_scenario;

typedef struct {
  const pb_benches *benches;
  uint16_t mutant;
  uint64_t seed;
  const char *wave_path, *coverage_path; // may be NULL
} pb_trim_subject;

// A broken clause has the status PB_CHECK_FAILED. Adds to `clocks`.
bool pb_trim_run_scenario(const pb_trim_subject *subject, pb_trim_scenario scenario,
                          int64_t *clocks, pb_error *error);
// All of them, up to the first failure.
bool pb_trim_run_scenarios(const pb_trim_subject *subject, int64_t *clocks, pb_error *error);

#endif
