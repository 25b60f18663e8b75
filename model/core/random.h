// Addressed randomness: a draw is a pure function of (seed, die, source, index).
#ifndef PB_CORE_RANDOM_H
#define PB_CORE_RANDOM_H

#include "core/isa.h"

typedef struct {
  uint64_t seed;
  uint32_t die;
  uint32_t source;
} pb_random_address;

// A source's number comes from its name, so a new source leaves the draws of the others alone.
uint32_t pb_random_source(const char *name);
// In (0, 1).
double pb_random_uniform(pb_random_address address, uint64_t index);
// Mean 0, variance 1.
double pb_random_normal(pb_random_address address, uint64_t index);

enum { PB_RANDOM_BATCH = 128 };

// PB_RANDOM_BATCH of them, in vector lanes: good to six digits, and never beyond 6.7. They use
// Philox's seven rounds, the fewest that its authors found to pass BigCrush.
void pb_random_normals(pb_isa isa, const pb_random_address *address, uint64_t batch,
                       float *normals);

#endif
