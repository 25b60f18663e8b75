#include "core/comparator.h"

// The overdrive is taken as straight over a slice, for which the equation has an exact solution.
enum { SLICES_PER_TAU = 16, LEAST_SLICES = 4 };

// Progress after `x` time constants, with the drive going from `from` to `to`.
static double regenerate(double progress, double from, double to, double x) {
  if (progress == 0 && from < 0) {
    if (to <= 0)
      return 0;
    x *= to / (to - from);
    from = 0;
  }
  if (x <= 0)
    return progress;
  double growth = expm1(x);
  return pb_larger(0, progress + (progress + from) * growth + (to - from) * (growth / x - 1));
}

static double drive_at(const pb_comparator *comparator, const pb_curve *voltage, pb_time offset,
                       pb_time length) {
  double level = pb_curve_at(voltage, (double)offset / (double)length);
  return comparator->direction * (level - comparator->threshold) / comparator->knee;
}

static bool stays_idle(const pb_comparator *comparator, const pb_curve *voltage) {
  double highest = pb_larger(comparator->direction * (voltage->first - comparator->threshold),
                             comparator->direction * (voltage->last - comparator->threshold));
  return highest + pb_curve_bulge(voltage) <= 0;
}

// The first nanosecond of a slice at which progress has reached 1.
static pb_time locate_firing(double progress, double from, double to, pb_time slice, double tau) {
  pb_time before = 0, after = slice;
  while (after - before > 1) {
    pb_time middle = (before + after) / 2;
    double drive = from + (to - from) * (double)middle / (double)slice;
    if (regenerate(progress, from, drive, pb_seconds(middle) / tau) >= 1)
      after = middle;
    else
      before = middle;
  }
  return after;
}

pb_time pb_comparator_follow(const pb_comparator *comparator, const pb_curve *voltage,
                             pb_time length, pb_time until, double *progress) {
  if (until == 0 || (*progress == 0 && stays_idle(comparator, voltage)))
    return PB_NEVER;
  pb_time longest =
      1 + pb_earlier(pb_nanoseconds(comparator->tau) / SLICES_PER_TAU, length / LEAST_SLICES);
  double from = drive_at(comparator, voltage, 0, length);
  for (pb_time start = 0; start < until; start += longest) {
    pb_time slice = pb_earlier(longest, until - start);
    double to = drive_at(comparator, voltage, start + slice, length);
    double reached = regenerate(*progress, from, to, pb_seconds(slice) / comparator->tau);
    if (reached >= 1) {
      pb_time firing = start + locate_firing(*progress, from, to, slice, comparator->tau);
      *progress = 0;
      return firing;
    }
    *progress = reached;
    from = to;
  }
  return PB_NEVER;
}
