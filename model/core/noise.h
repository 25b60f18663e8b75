// White and 1/f noise, as samples that are each held for one step.
//
// The 1/f part is a sum of draws held for 2, 4, 8, ... steps. It needs no filter state, so any
// sample can be had in any order. Its density is within 0.3 dB of 1/f down to 2^-24 of the sample
// rate. Holding shapes the whole spectrum by sinc^2(f * step).
#ifndef PB_CORE_NOISE_H
#define PB_CORE_NOISE_H

#include <stdbool.h>

#include "core/random.h"

// A block has 2^PB_BLOCK_OCTAVES samples. A slow octave is held for longer.
enum { PB_NOISE_OCTAVES = 26, PB_NOISE_BLOCK = PB_RANDOM_BATCH, PB_BLOCK_OCTAVES = 7 };

// One-sided: S(f) = white + flicker / f.
typedef struct {
  double white, flicker;
} pb_noise_density;

// Samples are drawn a block at a time. Everything after `octave_size` is kept only for speed.
typedef struct {
  pb_random_address address;
  pb_isa isa;
  double white_size, octave_size;

  float haar_sizes[PB_BLOCK_OCTAVES + 1]; // of the halves of each octave, then of the block's mean
  uint64_t block;                         // that is held, plus 1
  float fast[PB_NOISE_BLOCK];             // all but the slow octaves, over `white_size`
  uint64_t slow_block;                    // likewise
  double sum_from[PB_NOISE_OCTAVES + 1];  // the draws of a slow octave, and of all slower ones
} pb_noise;

void pb_noise_init(pb_noise *noise, pb_random_address address, pb_isa isa);
// True if it is another than before.
bool pb_noise_set_density(pb_noise *noise, pb_noise_density density, double step);
void pb_noise_draw_block(pb_noise *noise, uint64_t block);

// Of the block that was drawn last.
static inline double pb_noise_in_block(const pb_noise *noise, size_t place) {
  return noise->white_size * noise->fast[place] +
         noise->octave_size * noise->sum_from[PB_BLOCK_OCTAVES + 1];
}

// `index` is below 2^56.
static inline double pb_noise_sample(pb_noise *noise, uint64_t index) {
  if (noise->block != index / PB_NOISE_BLOCK + 1)
    pb_noise_draw_block(noise, index / PB_NOISE_BLOCK);
  return pb_noise_in_block(noise, index % PB_NOISE_BLOCK);
}

// The part of the last sample that is held for more than `steps`, and than a block.
double pb_noise_slow_part(const pb_noise *noise, uint64_t steps);

#endif
