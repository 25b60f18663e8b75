// The stimulus as the solver sees it: smooth pieces between corners.
#ifndef PB_STIMULUS_PIECE_H
#define PB_STIMULUS_PIECE_H

#include <math.h>

#include "pacebench/stimulus.h"

// A straight line plus tones, from some moment to the next corner.
typedef struct {
  pb_time length; // PB_NEVER if there is no further corner
  double value, slope;
  double highest_frequency;
  size_t tone_count;
  struct {
    double amplitude, frequency, cycles;
  } tones[PB_MAX_PARTS];
} pb_piece;

static inline double pb_piece_tones(const pb_piece *piece, double seconds) {
  double value = 0;
  for (size_t i = 0; i < piece->tone_count; i++)
    value += piece->tones[i].amplitude *
             sin(2 * M_PI * (piece->tones[i].cycles + piece->tones[i].frequency * seconds));
  return value;
}

static inline double pb_piece_at(const pb_piece *piece, double seconds) {
  return piece->value + piece->slope * seconds + pb_piece_tones(piece, seconds);
}

// Adds the line between two corners, of which `time` is at or after the first.
static inline void pb_piece_add_line(pb_piece *piece, pb_time time, pb_sample from, pb_sample to) {
  double per_nanosecond = (to.value - from.value) / (double)(to.time - from.time);
  piece->value += from.value + per_nanosecond * (double)(time - from.time);
  piece->slope += per_nanosecond * 1e9;
  if (to.time - time < piece->length)
    piece->length = to.time - time;
}

// The piece that starts at `time`, which is a pure function of it.
bool pb_stimulus_piece(pb_stimulus *stimulus, pb_time time, pb_piece *piece, pb_error *error);
// Promises that nothing before `time` will be asked for again.
void pb_stimulus_forget(pb_stimulus *stimulus, pb_time time);

#endif
