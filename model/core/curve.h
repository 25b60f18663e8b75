// A node's voltage over one solver step, as a quartic in the step's fraction.
#ifndef PB_CORE_CURVE_H
#define PB_CORE_CURVE_H

#include <math.h>

#include "pacebench/base.h"

// A straight line from `first` to `last`, plus a bulge that is zero at both ends.
typedef struct {
  double first, last;
  double bulge[3];
} pb_curve;

static inline double pb_curve_at(const pb_curve *curve, double fraction) {
  if (fraction >= 1)
    return curve->last;
  double rest = 1 - fraction;
  double bulge = curve->bulge[0] + fraction * (curve->bulge[1] + rest * curve->bulge[2]);
  return curve->first + fraction * (curve->last - curve->first + rest * bulge);
}

// The curve is nowhere further than this from its straight line.
static inline double pb_curve_bulge(const pb_curve *curve) {
  return (fabs(curve->bulge[0]) + fabs(curve->bulge[1]) + fabs(curve->bulge[2]) / 4) / 4;
}

static inline bool pb_curve_may_cross(const pb_curve *curve, double level) {
  double first = curve->first - level, last = curve->last - level;
  return fabs(first + last) - fabs(last - first) < 2 * pb_curve_bulge(curve);
}

// fmax is a library call, for the sake of NaNs that the hot paths do not have.
static inline double pb_larger(double a, double b) {
  return a > b ? a : b;
}
static inline double pb_smaller(double a, double b) {
  return a < b ? a : b;
}
static inline pb_time pb_earlier(pb_time a, pb_time b) {
  return a < b ? a : b;
}

#endif
