// The solver's steps, compiled for one circuit's tables.
#ifndef PB_CORE_STEPPERS_H
#define PB_CORE_STEPPERS_H

#include "core/leap.h"

typedef void pb_leap_kernel(const pb_network *network, const pb_quad *weights, const double *scales,
                            double *movements, pb_attempt *attempt);

struct pb_steppers {
  double (*load)(const pb_network *network, const double *nodes, double input);
  pb_leap_kernel *const *leaps; // by pb_isa
  void (*attempt)(const pb_network *network, pb_attempt *attempt);
};

// For a circuit's file, where its tables are constants.
// clang-format off
#define PB_STEPPERS(name, circuit) \
  static double name##_load(const pb_network *network, const double *at, double input) { \
    return pb_gmc_load(&(circuit), network, at, input); \
  } \
  PB_KERNEL(name##_leaps, (const pb_network *network, const pb_quad *weights, const double *scales, \
                           double *movements, pb_attempt *step), \
            pb_gmc_leap(&(circuit), network, weights, scales, movements, step)); \
  static void name##_attempt(const pb_network *network, pb_attempt *step) { \
    pb_gmc_attempt(&(circuit), network, step); \
  } \
  static const struct pb_steppers name = {name##_load, name##_leaps, name##_attempt}
// clang-format on

#endif
