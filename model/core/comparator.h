// The regenerative comparator, which watches one node and does not load it.
#ifndef PB_CORE_COMPARATOR_H
#define PB_CORE_COMPARATOR_H

#include "core/circuit.h"
#include "core/curve.h"

// Carries `progress` (p, from 0 to 1) along a solver step of `length`, up to `until` into it.
// Returns how far into the step it fires, to the nanosecond, with `progress` cleared; or PB_NEVER.
pb_time pb_comparator_follow(const pb_comparator *comparator, const pb_curve *voltage,
                             pb_time length, pb_time until, double *progress);

#endif
