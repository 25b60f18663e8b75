#include "pb_dpi.h"

#include <stdlib.h>

void pb_dpi_free(void *handle) {
  pb_dpi_instance *instance = handle;
  if (instance)
    pb_dpi_release(instance);
  free(instance);
}

long long pb_dpi_address(void *handle) {
  return (intptr_t)handle;
}

void *pb_dpi_at(long long address) {
  return (void *)(intptr_t)address; // NOLINT(performance-no-int-to-ptr): it came through a port
}

const char *pb_dpi_message(void *handle) {
  const pb_dpi_instance *instance = handle;
  if (!instance)
    return "the model handle is null";
  return instance->error.status == PB_OK ? "" : instance->error.message;
}

const char *pb_dpi_notes(void *handle) {
  const pb_dpi_instance *instance = handle;
  return instance && instance->notes ? instance->notes : "";
}

bool pb_dpi_arrive(pb_dpi_instance *instance, pb_time now, double external, bool play) {
  pb_model *model = instance->model;
  pb_error *error = &instance->error;
  return error->status == PB_OK && pb_model_advance(model, now, error) &&
         pb_model_set_external(model, external, error) && (!play || pb_model_play(model, error));
}

bool pb_dpi_read(pb_dpi_instance *instance, pb_reading *reading, pb_error *error) {
  if (!pb_model_read(instance->model, reading, error))
    return false;
  reading->charge += instance->adc ? pb_adc_charge(instance->adc) : 0;
  return true;
}

void pb_dpi_release(pb_dpi_instance *instance) {
  pb_adc_free(instance->adc);
  pb_model_free(instance->model);
  pb_stimulus_free(instance->player.stimulus);
  free(instance->notes);
  instance->player.stimulus = NULL;
  instance->notes = NULL;
  instance->adc = NULL;
  instance->model = NULL;
}
