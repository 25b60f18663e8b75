// Clocks a trim controller through the pin-level bench, with the scoreboard watching.
#ifndef PB_TRIM_DRIVER_H
#define PB_TRIM_DRIVER_H

#include "core/random.h"
#include "io/wave_files.h"
#include "tools/benches.h"
#include "trim/scoreboard.h"

// One clock. Its rising edge is in the middle.
typedef struct {
  bool start;
  bool reset;       // across the edge
  bool reset_pulse; // before the edge, and gone by then
  bool cmp_early;   // until 1 ns before the edge
  bool cmp;         // at the edge
  bool cmp_late;    // from 1 ns after it
} pb_trim_clock;

typedef struct {
  const pb_benches *benches;
  pb_trim_bench_setup setup;
  bool unjudged;
  pb_random_address random;

  pb_trim_bench *bench;
  pb_wave_files waves;
  pb_trim_scoreboard board;
  pb_trim_inputs in;
  pb_trim_outputs out, before_edge;
  pb_time time;
  uint64_t draws;
  int64_t clocks;
  // After an error every call does nothing, so a scenario need not check.
  pb_error error;
} pb_trim_driver;

// When the code first steps, less one code's clocks. A controller for which that is no latency
// that the contract allows gets 0, and the scoreboard then says what is wrong.
int pb_trim_latency(const pb_benches *benches, uint8_t controller, uint16_t mutant);

// With the first four fields set: finds the controller's latency, makes the bench and resets it.
// `wave_path` may be NULL.
void pb_trim_driver_open(pb_trim_driver *driver, const char *wave_path);
// Saves the waves, zoomed to their end, and the coverage if there is a path for it.
void pb_trim_driver_close(pb_trim_driver *driver, const char *coverage_path);

void pb_trim_tick(pb_trim_driver *driver, pb_trim_clock clock);
// A clock with cmp_i steady.
void pb_trim_tick_level(pb_trim_driver *driver, bool start, bool cmp);
// A start, then `clocks` clocks in which cmp_i is high from code `trip` on.
void pb_trim_search(pb_trim_driver *driver, int trip, int clocks);
// From 0 to `count` - 1.
int pb_trim_random(pb_trim_driver *driver, int count);

#endif
