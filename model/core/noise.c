#include "core/noise.h"

#include <math.h>

enum { OCTAVE_SHIFT = 56 };

void pb_noise_init(pb_noise *noise, pb_random_address address, pb_isa isa) {
  *noise = (pb_noise){.address = address, .isa = isa};
}

// Within a block, the white and the held draws sum to samples whose Haar coefficients are
// independent. Drawing those in their place takes half as many, for the same distribution.
static void size_haar_coefficients(pb_noise *noise) {
  const double share = noise->octave_size / noise->white_size;
  double variance = 1; // of the mean of 2^octave samples, from the draws that lie within them
  for (int octave = 0; octave < PB_BLOCK_OCTAVES; octave++) {
    noise->haar_sizes[octave] = (float)sqrt(variance / 2);
    variance = variance / 2 + share * share;
  }
  noise->haar_sizes[PB_BLOCK_OCTAVES] = (float)sqrt(variance);
}

// Equal variances of flicker * ln 2 in every octave sum to flicker / f. Octave 0, and those too
// fast to be sampled, look white: together they count twice that, in the white draw.
bool pb_noise_set_density(pb_noise *noise, pb_noise_density density, double step) {
  double octave_variance = density.flicker * M_LN2, octave_size = sqrt(octave_variance);
  double white_size = sqrt(density.white / (2 * step) + 2 * octave_variance);
  if (octave_size == noise->octave_size && white_size == noise->white_size)
    return false;
  noise->octave_size = octave_size;
  noise->white_size = white_size;
  noise->block = 0;
  if (octave_size > 0)
    size_haar_coefficients(noise);
  return true;
}

static void draw_slow_octaves(pb_noise *noise, uint64_t block) {
  int slowest_changed = PB_NOISE_OCTAVES - 1;
  if (noise->slow_block > 0) {
    int highest_bit = 63 - __builtin_clzll((block ^ (noise->slow_block - 1)) | 1);
    if (highest_bit + PB_BLOCK_OCTAVES < slowest_changed)
      slowest_changed = highest_bit + PB_BLOCK_OCTAVES;
  }
  for (int octave = slowest_changed; octave > PB_BLOCK_OCTAVES; octave--)
    noise->sum_from[octave] =
        noise->sum_from[octave + 1] +
        pb_random_normal(noise->address,
                         (uint64_t)octave << OCTAVE_SHIFT | block >> (octave - PB_BLOCK_OCTAVES));
  noise->slow_block = block + 1;
}

// From the block's mean down, each mean is split into those of its halves.
PB_INLINE void split_means(const float *restrict sizes, const float *restrict draws,
                           float *restrict samples) {
  float means[PB_NOISE_BLOCK];
  means[1] = sizes[PB_BLOCK_OCTAVES] * draws[0];
  PB_UNROLL
  for (int octave = PB_BLOCK_OCTAVES - 1; octave >= 0; octave--) {
    const size_t count = PB_NOISE_BLOCK / 2 >> octave;
    float *halves = octave > 0 ? means + 2 * count : samples;
    for (size_t i = 0; i < count; i++) {
      const float mean = means[count + i], half_difference = sizes[octave] * draws[count + i];
      halves[2 * i] = mean + half_difference;
      halves[2 * i + 1] = mean - half_difference;
    }
  }
}

PB_KERNEL(haar_kernels, (const float *sizes, const float *draws, float *samples),
          split_means(sizes, draws, samples));

void pb_noise_draw_block(pb_noise *noise, uint64_t block) {
  noise->block = block + 1;
  if (noise->octave_size > 0) {
    float draws[PB_NOISE_BLOCK];
    pb_random_normals(noise->isa, &noise->address, block, draws);
    haar_kernels[noise->isa](noise->haar_sizes, draws, noise->fast);
    draw_slow_octaves(noise, block);
  } else if (noise->white_size > 0) {
    pb_random_normals(noise->isa, &noise->address, block, noise->fast);
  }
}

double pb_noise_slow_part(const pb_noise *noise, uint64_t steps) {
  int octave = 64 - __builtin_clzll(steps | 1);
  if (octave <= PB_BLOCK_OCTAVES)
    octave = PB_BLOCK_OCTAVES + 1;
  return octave < PB_NOISE_OCTAVES ? noise->octave_size * noise->sum_from[octave] : 0;
}
