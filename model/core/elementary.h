// Elementary functions in plain arithmetic, good to a few units in the last place.
//
// The C library's differ in the last bit between processors and versions. An adaptive solver can
// turn one such bit into another step, and a die must give the same row on any machine.
#ifndef PB_CORE_ELEMENTARY_H
#define PB_CORE_ELEMENTARY_H

// clang-format off
static const double pb_per_factorial[] = {
    1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880,
    1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800, 1.0 / 87178291200,
    1.0 / 1307674368000, 1.0 / 20922789888000};
// clang-format on

typedef struct {
  double sine, cosine;
} pb_phasor;

// Of an angle in whole turns, below 2^50.
pb_phasor pb_phasor_of(double turns);
// Of a positive, normal number.
double pb_log(double x);
// Of at most 700.
double pb_expm1(double x);
double pb_tanh(double x);

#endif
