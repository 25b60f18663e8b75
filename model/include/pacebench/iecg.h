// The intracardiac interface: the numbers of its amplifier's nodes, and the converter that follows
// the amplifier. See docs/iecg.md.
#ifndef PACEBENCH_IECG_H
#define PACEBENCH_IECG_H

#include "pacebench/model.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
  PB_IECG_V,        // the amplifier's output
  PB_IECG_COUPLING, // across its input capacitor
  PB_IECG_LEVEL,    // the DC level of v, at the Gm cell's other input
};

enum { PB_ADC_BITS = 8, PB_ADC_CODES = 256, PB_ADC_WORDS = 8 };

// The Gm cell, the sample-and-hold, the DAC and the comparator. It does not load the amplifier.
typedef struct pb_adc pb_adc;

// Refuses a model of another circuit. The model must outlive it.
pb_adc *pb_adc_create(pb_model *model, pb_error *error);
void pb_adc_free(pb_adc *adc);

typedef struct {
  bool sample;           // tracks while high, and holds from its fall
  bool compare;          // the comparator integrates while high; low clears it
  uint32_t binary;       // 0 to 255, for the linear and the published DAC
  const uint32_t *unary; // PB_ADC_WORDS, with a bit for each of the tanh DAC's 255 sources
} pb_adc_inputs;

typedef struct {
  bool above, below; // both are low until the comparator has decided
  pb_time wake;      // when to call again if no input changes, or PB_NEVER
} pb_adc_outputs;

// Applies the inputs at the model's present time. Extra calls change nothing.
bool pb_adc_step(pb_adc *adc, const pb_adc_inputs *inputs, pb_adc_outputs *outputs,
                 pb_error *error);

typedef struct {
  pb_time time;
  pb_reading reading; // of the amplifier
  double current;
  bool clipped; // below zero, or a step or more above the DAC's highest level
} pb_adc_sample;

// As of the last edge of `sample`.
const pb_adc_sample *pb_adc_last_sample(const pb_adc *adc);
// What the comparator compares, as of the last step.
void pb_adc_currents(const pb_adc *adc, double *held, double *dac);
// Drawn by the logic since time 0. The model's own reading has the bias of every block.
double pb_adc_charge(const pb_adc *adc);

#ifdef __cplusplus
}
#endif

#endif
