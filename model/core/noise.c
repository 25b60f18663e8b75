#include "core/noise.h"

#include <math.h>

enum { OCTAVE_SHIFT = 56 };

void pb_noise_init(pb_noise *noise, pb_random_address address) {
  *noise = (pb_noise){.address = address};
}

// Equal variances of flicker * ln 2 in every octave sum to flicker / f. Octave 0, and those too
// fast to be sampled, look white: together they count twice that, in the white draw.
void pb_noise_set_density(pb_noise *noise, pb_noise_density density, double step) {
  double octave_variance = density.flicker * M_LN2;
  noise->octave_size = sqrt(octave_variance);
  noise->white_size = sqrt(density.white / (2 * step) + 2 * octave_variance);
}

static double octave_sum(pb_noise *noise, uint64_t index) {
  int slowest_changed = PB_NOISE_OCTAVES - 1;
  if (noise->remembered) {
    int highest_bit = 63 - __builtin_clzll((index ^ noise->index) | 1);
    if (highest_bit < slowest_changed)
      slowest_changed = highest_bit;
  }
  for (int octave = slowest_changed; octave >= 1; octave--)
    noise->sum_from[octave] =
        noise->sum_from[octave + 1] +
        pb_random_normal(noise->address, (uint64_t)octave << OCTAVE_SHIFT | index >> octave);
  noise->remembered = true;
  noise->index = index;
  return noise->sum_from[1];
}

double pb_noise_sample(pb_noise *noise, uint64_t index) {
  if (noise->white_size == 0)
    return 0;
  double sample = noise->white_size * pb_random_normal(noise->address, index);
  if (noise->octave_size > 0)
    sample += noise->octave_size * octave_sum(noise, index);
  return sample;
}

double pb_noise_slow_part(const pb_noise *noise, uint64_t steps) {
  int octave = 64 - __builtin_clzll(steps | 1);
  return octave < PB_NOISE_OCTAVES ? noise->octave_size * noise->sum_from[octave] : 0;
}
