// The intracardiac interface's current DAC, as one die has it.
#ifndef PB_CIRCUITS_IECG_DAC_H
#define PB_CIRCUITS_IECG_DAC_H

#include "pacebench/iecg.h"

typedef struct {
  bool is_unary;
  double levels[PB_ADC_CODES]; // the current at each code
} pb_dac;

void pb_dac_build(pb_dac *dac, const double *params, pb_die die);
// A unary DAC adds whichever sources are on, in order or not.
double pb_dac_current(const pb_dac *dac, const pb_adc_inputs *inputs);

#endif
