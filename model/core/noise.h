// White and 1/f noise, as samples that are each held for one step.
//
// The 1/f part is a sum of draws held for 2, 4, 8, ... steps. It needs no filter state, so any
// sample can be had in any order. Its density is within 0.3 dB of 1/f down to 2^-24 of the sample
// rate. Holding shapes the whole spectrum by sinc^2(f * step).
#ifndef PB_CORE_NOISE_H
#define PB_CORE_NOISE_H

#include <stdbool.h>

#include "core/random.h"

enum { PB_NOISE_OCTAVES = 26 };

// One-sided: S(f) = white + flicker / f.
typedef struct {
  double white, flicker;
} pb_noise_density;

typedef struct {
  pb_random_address address;
  double white_size, octave_size;
  // Remembered only for speed: sum_from[k] adds the draws of octave k and all slower ones.
  bool remembered;
  uint64_t index;
  double sum_from[PB_NOISE_OCTAVES + 1];
} pb_noise;

void pb_noise_init(pb_noise *noise, pb_random_address address);
void pb_noise_set_density(pb_noise *noise, pb_noise_density density, double step);
// `index` is below 2^56.
double pb_noise_sample(pb_noise *noise, uint64_t index);
// The part of the last sample that is held for more than `steps`.
double pb_noise_slow_part(const pb_noise *noise, uint64_t steps);

#endif
