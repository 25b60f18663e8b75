#include "pb_dpi.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"

static bool choose_die(long long number, long long seed, int noise, pb_die *die, pb_error *error) {
  if (number > UINT32_MAX)
    return PB_FAIL(error, "die %lld is out of range; expected 0 to %u", number, UINT32_MAX);
  if (seed < 0)
    return PB_FAIL(error, "seed %lld is negative", seed);
  *die = (pb_die){.mismatch = number >= 0,
                  .noise = noise < 0 ? number >= 0 : noise > 0,
                  .seed = (uint64_t)seed,
                  .die = number >= 0 ? (uint32_t)number : 0};
  return true;
}

static void keep_line(void *context, const char *line) {
  pb_dpi_instance *instance = context;
  size_t used = instance->notes ? strlen(instance->notes) : 0, size = strlen(line) + 2;
  char *notes = realloc(instance->notes, used + size);
  if (!notes)
    return;
  snprintf(notes + used, size, "%s%s", used ? "\n" : "", line);
  instance->notes = notes;
}

void *pb_dpi_create(const char *circuit_name, const char *preset, const char *assignments,
                    const char *inputs, const char *channel, double rate, const char *unit,
                    long long die_number, long long seed, int noise) {
  pb_dpi_instance *instance = pb_allocate(sizeof *instance, NULL);
  if (!instance)
    return NULL;
  pb_error *error = &instance->error;
  const pb_circuit *circuit = pb_circuit_find(circuit_name, error);
  pb_params *params = circuit ? pb_params_create(circuit, preset, error) : NULL;
  pb_die die;
  if (params && pb_params_assign(params, assignments, error) &&
      choose_die(die_number, seed, noise, &die, error)) {
    pb_recording_options options = {
        .channel = channel, .rate = rate, .unit = unit, .kind = pb_circuit_input_kind(circuit)};
    pb_stimulus *stimulus = pb_stimulus_of(inputs, &options, error);
    for (size_t i = 0; stimulus && i < pb_stimulus_count(stimulus); i++)
      if (pb_stimulus_recording(stimulus, i))
        pb_recording_announce(pb_stimulus_recording(stimulus, i), keep_line, instance);
    if (stimulus)
      instance->model = pb_model_create(params, die, stimulus, error);
  }
  pb_params_free(params);
  return instance;
}

void pb_dpi_free(void *handle) {
  pb_dpi_instance *instance = handle;
  if (instance)
    pb_dpi_release(instance);
  free(instance);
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
  free(instance->notes);
  instance->notes = NULL;
  instance->adc = NULL;
  instance->model = NULL;
}
