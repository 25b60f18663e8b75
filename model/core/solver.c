#include "core/solver.h"

#include <string.h>

#include "core/comparator.h"
#include "core/error.h"
#include "core/gmc.h"
#include "core/operating_point.h"
#include "core/quantity.h"

// Fewer, and a tone could slip between the stages unseen by the error estimate, and
// pb_piece_add_tones would not hold.
static const double least_steps_per_cycle = 8;
static const pb_time slow_noise = 4 * PB_SECOND;
static const double safety = 0.85, most_growth = 4, most_shrinkage = 0.2;

static double fraction_of(const pb_solver_state *state, pb_time time) {
  return time >= state->end ? 1
                            : (double)(time - state->start) / (double)(state->end - state->start);
}

void pb_solver_nodes(const pb_solver *solver, const pb_solver_state *state, pb_time time,
                     double *nodes) {
  double fraction = fraction_of(state, time);
  for (size_t n = 0; n < solver->circuit->node_count; n++)
    nodes[n] = pb_curve_at(&state->curves[n], fraction);
}

double pb_solver_input(const pb_solver *solver, const pb_solver_state *state, pb_time time) {
  return pb_piece_at(&state->input, pb_seconds(time - state->start)) + solver->external;
}

pb_time pb_solver_at_rail(const pb_solver *solver, const pb_solver_state *state, pb_time time) {
  for (size_t n = 0; n < solver->circuit->node_count; n++)
    if (solver->circuit->nodes[n].kind != PB_FLOATING &&
        pb_near_rail(&solver->network, (state->curves[n].first + state->curves[n].last) / 2))
      return state->at_rail + time - state->start;
  return state->at_rail;
}

void pb_solver_cut(const pb_solver *solver, pb_solver_state *state, pb_time time) {
  int watched = solver->circuit->comparator_node;
  double progress = state->first_progress, nodes[PB_MAX_NODES];
  // Rounding may put a firing that was predicted just after `time` on it. It then comes at once.
  if (watched != PB_NO_NODE &&
      pb_comparator_follow(&solver->elements.comparator, &state->curves[watched],
                           state->end - state->start, time - state->start, &progress) != PB_NEVER)
    progress = 1;
  pb_solver_nodes(solver, state, time, nodes);
  state->at_rail = pb_solver_at_rail(solver, state, time);
  for (size_t n = 0; n < solver->circuit->node_count; n++)
    state->curves[n] = (pb_curve){.first = nodes[n], .last = nodes[n]};
  state->start = state->end = state->stop = time;
  state->first_progress = state->last_progress = progress;
  state->fires = state->last_slope_known = false;
  state->next_length = 0;
}

static bool find_input(pb_solver *solver, pb_time time, pb_piece *piece, pb_error *error) {
  if (solver->play_time != PB_NEVER)
    return pb_stimulus_piece(solver->stimulus, time - solver->play_time, piece, error);
  if (!pb_stimulus_piece(solver->stimulus, 0, piece, error))
    return false;
  *piece = (pb_piece){.length = PB_NEVER, .value = pb_piece_at(piece, 0)};
  return true;
}

// Returns how long the samples hold.
static pb_time find_noise(pb_solver *solver, pb_time time, double *noise) {
  pb_time step = solver->noise_step;
  for (size_t n = 0; n < solver->circuit->node_count; n++)
    noise[n] = step ? pb_noise_sample(&solver->noise[n], (uint64_t)(time / step)) : 0;
  return step ? step - time % step : PB_NEVER;
}

// Divides what is left before a corner evenly, so that no sliver remains.
static pb_time fit_length(double wanted_seconds, pb_time room) {
  pb_time wanted = (pb_time)(wanted_seconds * 1e9) + 1;
  if (room <= wanted)
    return room;
  return room / 8 > wanted ? wanted : room / ((room + wanted - 1) / wanted);
}

static void sample_input(const pb_solver *solver, const pb_piece *input, pb_attempt *attempt) {
  const double gain = solver->elements.input_gain;
  if (gain == 0) {
    memset(attempt->input, 0, sizeof attempt->input);
    return;
  }
  double level = gain * (input->value + solver->external),
         rise = gain * input->slope * attempt->length;
  for (size_t stage = 0; stage < PB_STAGES; stage++)
    attempt->input[stage] = level + rise * pb_stage_time[stage];
  pb_piece_add_tones(input, gain, attempt->length, pb_stage_time, PB_STAGES, attempt->input);
}

// Finds the longest step within `room` that meets the tolerance.
static pb_time integrate(const pb_solver *solver, pb_solver_state *state, pb_time room,
                         pb_attempt *attempt) {
  double longest = solver->network.longest_step;
  if (state->input.tone_count > 0)
    longest = pb_smaller(longest, 1 / (least_steps_per_cycle * state->input.highest_frequency));
  double wanted = state->next_length > 0 ? pb_smaller(state->next_length, longest) : longest / 4;
  for (;;) {
    pb_time length = fit_length(wanted, room);
    attempt->length = (double)length * 1e-9;
    sample_input(solver, &state->input, attempt);
    solver->circuit->attempt(&solver->network, attempt);
    attempt->first_slope_known = true;
    // The error, relative to the movement, goes as the fourth power of the length.
    double change = safety / sqrt(sqrt(attempt->error + 1e-12));
    double best = attempt->length * pb_larger(pb_smaller(change, most_growth), most_shrinkage);
    if (attempt->error <= 1 || length <= 1) {
      // A step that a corner cut short says nothing against a longer one.
      state->next_length = change > 1 ? pb_larger(best, wanted) : best;
      return length;
    }
    wanted = pb_smaller(best, (double)(length - 2) * 1e-9);
  }
}

static void watch(const pb_solver *solver, pb_solver_state *state) {
  int watched = solver->circuit->comparator_node;
  pb_time length = state->end - state->start, firing = PB_NEVER;
  state->first_progress = state->last_progress;
  if (watched != PB_NO_NODE)
    firing = pb_comparator_follow(&solver->elements.comparator, &state->curves[watched], length,
                                  length, &state->last_progress);
  state->fires = firing != PB_NEVER;
  state->stop = state->fires ? state->start + firing : state->end;
}

// The slowest part of 1/f noise has been there all along too.
static void settle(const pb_solver *solver, const pb_solver_state *state, double *nodes) {
  pb_network network = solver->network;
  for (size_t n = 0; solver->noise_step && n < solver->circuit->node_count; n++)
    network.source_slope[n] +=
        pb_noise_slow_part(&solver->noise[n], (uint64_t)(slow_noise / solver->noise_step));
  double input = solver->elements.input_gain * pb_solver_input(solver, state, 0);
  pb_find_operating_point(solver->circuit, &network, input, nodes);
}

bool pb_solver_step(pb_solver *solver, pb_solver_state *state, pb_error *error) {
  const size_t node_count = solver->circuit->node_count;
  const pb_time start = state->stop;
  pb_attempt attempt;
  if (!find_input(solver, start, &state->input, error))
    return false;
  pb_time room = pb_earlier(state->input.length, find_noise(solver, start, attempt.noise));

  if (state->fires) {
    state->firings++;
    state->last_firing = start;
    state->last_was_set = solver->elements.comparator.direction < 0;
  }
  state->at_rail = pb_solver_at_rail(solver, state, start);
  if (start == 0 && solver->circuit->starts_settled)
    settle(solver, state, attempt.first);
  else
    pb_solver_nodes(solver, state, start, attempt.first);
  attempt.first_slope_known = state->last_slope_known && !state->fires;
  memcpy(attempt.first_slope, state->last_slope, sizeof attempt.first_slope);

  state->start = start;
  state->end = start + integrate(solver, state, room, &attempt);
  state->last_slope_known = solver->noise_step == 0;
  bool finite = true;
  for (size_t n = 0; n < node_count; n++) {
    state->curves[n] = attempt.curves[n];
    state->last_slope[n] = attempt.last_slope[n];
    finite = finite && isfinite(attempt.curves[n].last);
  }
  if (!finite)
    return PB_FAIL(error, "the circuit has no finite solution at %s s", pb_format_time(start).text);
  watch(solver, state);
  return true;
}
