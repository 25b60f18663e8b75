// Philox-4x32 (Salmon et al., "Parallel random numbers: as easy as 1, 2, 3", SC11), under the names
// that the Random123 library gives it. It stands in where that library is missing, so that the
// models build with a C compiler alone. A test holds the two to the same bits.
#ifndef PB_FALLBACK_PHILOX_H
#define PB_FALLBACK_PHILOX_H

#include <stdint.h>

typedef struct {
  uint32_t v[4];
} philox4x32_ctr_t;

typedef struct {
  uint32_t v[2];
} philox4x32_key_t;

// Inlined, so that a loop over counters is vectorized.
static inline __attribute__((always_inline)) philox4x32_ctr_t
philox4x32_R(unsigned rounds, philox4x32_ctr_t counter, philox4x32_key_t key) {
  uint32_t a = counter.v[0], b = counter.v[1], c = counter.v[2], d = counter.v[3];
  for (uint32_t i = 0; i < rounds; i++) {
    uint64_t first = UINT64_C(0xd2511f53) * a, second = UINT64_C(0xcd9e8d57) * c;
    a = (uint32_t)(second >> 32) ^ b ^ (key.v[0] + i * 0x9e3779b9U);
    b = (uint32_t)second;
    c = (uint32_t)(first >> 32) ^ d ^ (key.v[1] + i * 0xbb67ae85U);
    d = (uint32_t)first;
  }
  return (philox4x32_ctr_t){{a, b, c, d}};
}

static inline philox4x32_ctr_t philox4x32(philox4x32_ctr_t counter, philox4x32_key_t key) {
  return philox4x32_R(10, counter, key);
}

#endif
