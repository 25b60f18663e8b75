// Walks a circuit through time in steps of its own choosing.
//
// The sequence of steps depends on the circuit, its stimulus and the moments at which it is
// restarted, never on who looks. So a copy of a pb_solver_state is a complete saved state: stepping
// it again retraces the same path, bit for bit.
#ifndef PB_CORE_SOLVER_H
#define PB_CORE_SOLVER_H

#include "core/curve.h"
#include "core/network.h"
#include "stimulus/piece.h"

// What stays fixed between two changes of the inputs.
typedef struct {
  const pb_circuit *circuit;
  pb_elements elements;
  pb_network network;
  pb_stimulus *stimulus;
  pb_time play_time; // PB_NEVER until the stimulus plays
  double external;
  pb_time noise_step; // 0 without noise
  pb_noise noise[PB_MAX_NODES];
} pb_solver;

// One step, and what the next one needs. All zero is a circuit at rest at time 0.
typedef struct {
  pb_time start, end; // what the curves span
  pb_time stop;       // where the next step starts: `end`, or where the comparator fires
  bool fires;
  pb_curve curves[PB_MAX_NODES];
  pb_piece input;
  double first_progress, last_progress; // of the comparator
  bool last_slope_known;
  double last_slope[PB_MAX_NODES];
  double next_length; // s; 0 after a restart

  // Up to `start`:
  int64_t firings;
  pb_time last_firing;
  bool last_was_set;
  pb_time at_rail;
} pb_solver_state;

// Replaces the step in `state` with the next.
bool pb_solver_step(pb_solver *solver, pb_solver_state *state, pb_error *error);
// Ends the step at `time`, which is inside it, so that the solver's settings may change.
void pb_solver_cut(const pb_solver *solver, pb_solver_state *state, pb_time time);

// For `time` inside the step.
void pb_solver_nodes(const pb_solver *solver, const pb_solver_state *state, pb_time time,
                     double *nodes);
double pb_solver_input(const pb_solver *solver, const pb_solver_state *state, pb_time time);
pb_time pb_solver_at_rail(const pb_solver *solver, const pb_solver_state *state, pb_time time);

#endif
