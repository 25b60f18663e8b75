// Elementary functions in plain arithmetic, good to a few units in the last place.
//
// The C library's differ in the last bit between processors and versions. An adaptive solver can
// turn one such bit into another step, and a die must give the same row on any machine.
#ifndef PB_CORE_ELEMENTARY_H
#define PB_CORE_ELEMENTARY_H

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
