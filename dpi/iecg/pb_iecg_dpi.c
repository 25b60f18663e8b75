#include "pb_iecg_dpi.h"

int pb_iecg_dpi_step(void *handle, long long now, svBit sample, svBit compare, int binary,
                     const svBitVecVal *unary, svBit play, double external, svBit *above,
                     svBit *below, long long *wake) {
  *above = *below = 0;
  *wake = 0;
  pb_dpi_instance *instance = handle;
  if (!instance)
    return PB_BAD_INPUT;
  pb_error *error = &instance->error;
  if (!instance->adc && error->status == PB_OK)
    instance->adc = pb_adc_create(instance->model, error);
  pb_adc_inputs in = {sample, compare, (uint32_t)binary, unary};
  pb_adc_outputs out;
  if (!pb_dpi_arrive(instance, now, external, play) ||
      !pb_adc_step(instance->adc, &in, &out, error))
    return (int)error->status;
  *above = out.above;
  *below = out.below;
  *wake = out.wake == PB_NEVER ? 0 : out.wake;
  return 0;
}

int pb_iecg_dpi_trace(void *handle, double *input, double *v, double *level, double *held,
                      double *dac, long long *wake) {
  *input = *v = *level = *held = *dac = 0;
  pb_dpi_instance *instance = handle;
  if (!instance || !instance->adc)
    return PB_BAD_INPUT;
  pb_reading reading;
  pb_time next;
  if (!pb_model_trace(instance->model, &reading, &next, &instance->error))
    return (int)instance->error.status;
  *input = reading.input;
  *v = reading.nodes[PB_IECG_V];
  *level = reading.nodes[PB_IECG_LEVEL];
  pb_adc_currents(instance->adc, held, dac);
  if (*wake == 0 || next < *wake)
    *wake = next;
  return 0;
}
