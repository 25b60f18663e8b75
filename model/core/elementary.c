#include "core/elementary.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

// The first has 32 bits, so its whole multiples are exact.
static const double ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;

static int64_t nearest(double x) {
  return (int64_t)(x + copysign(0.5, x));
}

// Of eight coefficients that are `stride` apart, in pairs, so that they need not wait for each
// other.
static inline double series(const double *c, int stride, double x) {
  double x2 = x * x;
  return ((c[0] + x * c[stride]) + x2 * (c[2 * stride] + x * c[3 * stride])) +
         x2 * x2 * ((c[4 * stride] + x * c[5 * stride]) + x2 * (c[6 * stride] + x * c[7 * stride]));
}

pb_phasor pb_phasor_of(double turns) {
  int64_t quarters = nearest(4 * turns);
  double angle = 2 * M_PI * (turns - (double)quarters / 4), square = -angle * angle;
  double sine = angle * series(pb_per_factorial + 1, 2, square),
         cosine = 1 + square * series(pb_per_factorial + 2, 2, square);
  pb_phasor turned = quarters & 1 ? (pb_phasor){cosine, -sine} : (pb_phasor){sine, cosine};
  return quarters & 2 ? (pb_phasor){-turned.sine, -turned.cosine} : turned;
}

double pb_log(double x) {
  static const double odd[] = {1.0 / 7,  1.0 / 9,  1.0 / 11, 1.0 / 13,
                               1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21};
  const uint64_t root_half = UINT64_C(0x3fe6a09e667f3bcd), one = UINT64_C(0x3ff0000000000000);
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  int64_t power = (int64_t)((bits + (one - root_half)) >> 52) - 1023;
  bits -= (uint64_t)power << 52;
  memcpy(&x, &bits, sizeof x);
  double s = (x - 1) / (x + 1), s2 = s * s;
  double rest = 2 * s + 2 * s * s2 * (1.0 / 3 + s2 * (1.0 / 5 + s2 * series(odd, 1, s2)));
  return (double)power * ln2_high + (rest + (double)power * ln2_low);
}

double pb_expm1(double x) {
  if (x < -40)
    return -1;
  int64_t power = nearest(x * M_LOG2E);
  double r = x - (double)power * ln2_high - (double)power * ln2_low, r4 = (r * r) * (r * r), scale;
  double grown =
      r * (series(pb_per_factorial + 1, 1, r) + r4 * r4 * series(pb_per_factorial + 9, 1, r));
  uint64_t bits = (uint64_t)(power + 1023) << 52;
  memcpy(&scale, &bits, sizeof scale);
  return scale * grown + (scale - 1);
}

double pb_tanh(double x) {
  if (!(fabs(x) < 20))
    return isnan(x) ? x : copysign(1, x);
  double grown = pb_expm1(2 * fabs(x));
  return copysign(grown / (grown + 2), x);
}
