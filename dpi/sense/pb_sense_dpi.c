#include "pb_sense_dpi.h"

#include "core/instance.h"
#include "pacebench/sense.h"

static bool predict(pb_model *model, bool trace, pb_reading *reading, pb_time *wake,
                    pb_error *error) {
  pb_time next_point = PB_NEVER;
  if ((trace && !pb_model_trace(model, reading, &next_point, error)) ||
      !pb_model_next_wake(model, wake, error))
    return false;
  pb_model_pulses(model, &reading->set, &reading->reset);
  if (next_point < *wake)
    *wake = next_point;
  return true;
}

int pb_sense_dpi_step(void *handle, long long now, int gain, int trim, svBit shorted, svBit state,
                      svBit play, double external, svBit trace, svBit *set_pulse,
                      svBit *reset_pulse, double *input, double *v, double *x, long long *wake) {
  *set_pulse = *reset_pulse = 0;
  *input = *v = *x = 0;
  *wake = 0;
  pb_dpi_instance *instance = handle;
  if (!instance)
    return PB_BAD_INPUT;
  pb_model *model = instance->model;
  pb_error *error = &instance->error;
  pb_reading reading = {0};
  pb_time next;
  if (!pb_dpi_arrive(instance, now, external, play) ||
      !pb_model_set_input(model, PB_SENSE_GAIN, (uint32_t)gain, error) ||
      !pb_model_set_input(model, PB_SENSE_TRIM, (uint32_t)trim, error) ||
      !pb_model_set_input(model, PB_SENSE_SHORT, shorted, error) ||
      !pb_model_set_input(model, PB_SENSE_STATE, state, error) ||
      !predict(model, trace, &reading, &next, error))
    return (int)error->status;
  *set_pulse = reading.set;
  *reset_pulse = reading.reset;
  *input = reading.input;
  *v = reading.nodes[PB_SENSE_V];
  *x = reading.nodes[PB_SENSE_X];
  *wake = next;
  return 0;
}
