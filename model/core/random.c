#include "core/random.h"

#include <Random123/philox.h>
#include <math.h>

// FNV-1a.
uint32_t pb_random_source(const char *name) {
  uint32_t hash = 2166136261U;
  for (; *name; name++)
    hash = (hash ^ (unsigned char)*name) * 16777619U;
  return hash;
}

static philox4x32_ctr_t draw_bits(pb_random_address address, uint64_t index) {
  philox4x32_key_t key = {{(uint32_t)address.seed, (uint32_t)(address.seed >> 32)}};
  philox4x32_ctr_t counter = {
      {(uint32_t)index, (uint32_t)(index >> 32), address.source, address.die}};
  return philox4x32(counter, key);
}

static double to_uniform(uint32_t high, uint32_t low) {
  int64_t bits = (int64_t)high << 20 | low >> 12;
  return ((double)bits + 0.5) * 0x1p-52;
}

double pb_random_uniform(pb_random_address address, uint64_t index) {
  philox4x32_ctr_t bits = draw_bits(address, index);
  return to_uniform(bits.v[0], bits.v[1]);
}

// Box-Muller, which unlike rejection methods needs a fixed number of bits.
double pb_random_normal(pb_random_address address, uint64_t index) {
  philox4x32_ctr_t bits = draw_bits(address, index);
  return sqrt(-2 * log(to_uniform(bits.v[0], bits.v[1]))) *
         cos(2 * M_PI * to_uniform(bits.v[2], bits.v[3]));
}
