#include "core/random.h"

#include <Random123/philox.h>
#include <math.h>
#include <string.h>

#include "core/elementary.h"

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
  return sqrt(-2 * pb_log(to_uniform(bits.v[0], bits.v[1]))) *
         pb_phasor_of(to_uniform(bits.v[2], bits.v[3])).cosine;
}

PB_INLINE float from_bits(uint32_t bits) {
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

PB_INLINE uint32_t to_bits(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

// The same in single precision and without a branch. The angle is in the first quadrant, centred on
// its diagonal, and two more bits give the signs.
PB_INLINE void draw_pair(uint32_t size_bits, uint32_t angle_bits, float *first, float *second) {
  const uint32_t root_half = 0x3f3504f3, one = 0x3f800000;
  uint32_t bits = to_bits((float)(int32_t)(size_bits >> 1) + 0.5F);
  uint32_t exponent = (bits + (one - root_half)) >> 23;
  float x = from_bits(bits - (exponent << 23) + one), s = (x - 1) / (x + 1), s2 = s * s;
  float logarithm = 2 * s * (1 + s2 * (1.0F / 3 + s2 * (1.0F / 5 + s2 * (1.0F / 7)))) +
                    (float)((int32_t)exponent - 127 - 31) * (float)M_LN2;
  float size = sqrtf(fabsf(logarithm));
  float angle = (float)(int32_t)(angle_bits & ~3U) * (float)(M_PI / 4 / 0x1p31), a2 = angle * angle;
  float sine = angle * (1 - a2 * (1.0F / 6 - a2 * (1.0F / 120 - a2 * (1.0F / 5040))));
  float cosine = 1 - a2 * (0.5F - a2 * (1.0F / 24 - a2 * (1.0F / 720 - a2 * (1.0F / 40320))));
  *first = from_bits(to_bits(size * (cosine - sine)) ^ angle_bits << 31);
  *second = from_bits(to_bits(size * (cosine + sine)) ^ (angle_bits >> 1) << 31);
}

PB_INLINE void draw_batch(const pb_random_address *address, uint64_t batch,
                          float *restrict normals) {
  enum { COUNTERS = PB_RANDOM_BATCH / 4, ROUNDS = 7 };
  const philox4x32_key_t key = {{(uint32_t)address->seed, (uint32_t)(address->seed >> 32)}};
  const uint32_t low = (uint32_t)(batch * COUNTERS), high = (uint32_t)(batch * COUNTERS >> 32);
  const uint32_t source = address->source, die = address->die;
  uint32_t sizes[2 * COUNTERS], angles[2 * COUNTERS];
  for (uint32_t i = 0; i < COUNTERS; i++) {
    philox4x32_ctr_t bits =
        philox4x32_R(ROUNDS, (philox4x32_ctr_t){{low + i, high, source, die}}, key);
    sizes[i] = bits.v[0];
    angles[i] = bits.v[1];
    sizes[COUNTERS + i] = bits.v[2];
    angles[COUNTERS + i] = bits.v[3];
  }
  for (size_t i = 0; i < 2 * COUNTERS; i++)
    draw_pair(sizes[i], angles[i], &normals[i], &normals[2 * COUNTERS + i]);
}

PB_KERNEL(batch_kernels, (const pb_random_address *address, uint64_t batch, float *normals),
          draw_batch(address, batch, normals));

void pb_random_normals(pb_isa isa, const pb_random_address *address, uint64_t batch,
                       float *normals) {
  batch_kernels[isa](address, batch, normals);
}
