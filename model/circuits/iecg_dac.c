#include "circuits/iecg_dac.h"

#include <math.h>

#include "circuits/iecg_params.h"
#include "core/elementary.h"

enum { WORD_BITS = 32 };

// A source of `steps` is that many unit sources side by side, each with its own error.
static double source_current(const double *p, pb_die die, const char *array, size_t index,
                             double steps) {
  pb_random_address address = {die.seed, die.die, pb_random_source(array)};
  double draw = die.mismatch ? pb_random_normal(address, index) : 0;
  return p[DAC_LSB] * fmax(steps + p[DAC_MISMATCH] * sqrt(steps) * draw, 0);
}

// In steps: the Gm cell's current for an input that is `code` equal steps above negative full
// scale.
static double tanh_level(double drive, size_t code) {
  const double middle = PB_ADC_CODES / 2.0;
  return middle * (1 + pb_tanh(drive * ((double)code - middle) / middle) / pb_tanh(drive));
}

void pb_dac_build(pb_dac *dac, const double *p, pb_die die) {
  double *levels = dac->levels;
  dac->is_unary = p[DAC] == TANH_DAC;
  levels[0] = 0;
  for (size_t code = 1; dac->is_unary && code < PB_ADC_CODES; code++) {
    double steps = tanh_level(p[CELL_DRIVE], code) - tanh_level(p[CELL_DRIVE], code - 1);
    levels[code] = levels[code - 1] + source_current(p, die, "unary sources", code, steps);
  }
  for (size_t bit = 0; !dac->is_unary && bit < PB_ADC_BITS; bit++) {
    size_t weight = (size_t)1 << bit;
    double current = source_current(p, die, "binary sources", bit,
                                    p[DAC] == LINEAR_DAC ? (double)weight : p[DAC_BITS + bit]);
    for (size_t code = 0; code < weight; code++)
      levels[weight + code] = levels[code] + current;
  }
}

double pb_dac_current(const pb_dac *dac, const pb_adc_inputs *inputs) {
  if (!dac->is_unary)
    return dac->levels[inputs->binary];
  double current = 0;
  for (size_t word = 0; word < PB_ADC_WORDS; word++) {
    const double *levels = dac->levels + word * WORD_BITS;
    uint64_t bits = inputs->unary[word] & (UINT32_MAX >> (word == PB_ADC_WORDS - 1));
    // A run of sources at a time: adding its lowest bit carries to just past its end.
    while (bits) {
      uint64_t carried = bits + (bits & -bits);
      current += levels[__builtin_ctzll(carried)] - levels[__builtin_ctzll(bits)];
      bits &= carried;
    }
  }
  return current;
}
