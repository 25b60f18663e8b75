#include "core/noise.h"

#include <math.h>

enum { OCTAVE_SHIFT = 56 };

void pb_noise_init(pb_noise *noise, pb_random_address address, pb_isa isa) {
  *noise = (pb_noise){.address = address, .isa = isa};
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
  return true;
}

static void draw_slow_octaves(pb_noise *noise, uint64_t block) {
  int slowest_changed = PB_NOISE_OCTAVES - 1;
  if (noise->slow_block > 0) {
    int highest_bit = 63 - __builtin_clzll((block ^ (noise->slow_block - 1)) | 1);
    if (highest_bit + PB_FIRST_SLOW_OCTAVE < slowest_changed)
      slowest_changed = highest_bit + PB_FIRST_SLOW_OCTAVE;
  }
  for (int octave = slowest_changed; octave > PB_FIRST_SLOW_OCTAVE; octave--)
    noise->sum_from[octave] =
        noise->sum_from[octave + 1] +
        pb_random_normal(noise->address, (uint64_t)octave << OCTAVE_SHIFT |
                                             block >> (octave - PB_FIRST_SLOW_OCTAVE));
  noise->slow_block = block + 1;
}

// The draws are a binary tree, with those of `count` samples each from BLOCK / count on.
PB_INLINE void sum_tree(float *restrict tree, float *restrict sums) {
  PB_UNROLL
  for (size_t level = 2; level < PB_NOISE_BLOCK / 2; level *= 2)
    for (size_t i = level; i < 2 * level; i++) {
      tree[2 * i] += tree[i];
      tree[2 * i + 1] += tree[i];
    }
  for (size_t i = 0; i < PB_NOISE_BLOCK / 2; i++)
    sums[2 * i] = sums[2 * i + 1] = tree[PB_NOISE_BLOCK / 2 + i];
}

PB_KERNEL(tree_kernels, (float *tree, float *sums), sum_tree(tree, sums));

void pb_noise_draw_block(pb_noise *noise, uint64_t block) {
  noise->block = block + 1;
  if (noise->white_size > 0)
    pb_random_normals(noise->isa, &noise->address, 2 * block, noise->white);
  if (noise->octave_size == 0)
    return;
  float tree[PB_NOISE_BLOCK];
  pb_random_normals(noise->isa, &noise->address, 2 * block + 1, tree);
  draw_slow_octaves(noise, block);
  noise->sum_from[PB_FIRST_SLOW_OCTAVE] = noise->sum_from[PB_FIRST_SLOW_OCTAVE + 1] + tree[1];
  tree_kernels[noise->isa](tree, noise->fast_octaves);
}

double pb_noise_slow_part(const pb_noise *noise, uint64_t steps) {
  int octave = 64 - __builtin_clzll(steps | 1);
  if (octave < PB_FIRST_SLOW_OCTAVE)
    octave = PB_FIRST_SLOW_OCTAVE;
  return octave < PB_NOISE_OCTAVES ? noise->octave_size * noise->sum_from[octave] : 0;
}
