#include "pb_gmc_dpi.h"

#include <string.h>

#include "core/circuit.h"

int pb_gmc_dpi_step(void *handle, long long now, int switches, svBit hold, svBit play,
                    double external, double *held) {
  *held = 0;
  pb_dpi_instance *instance = handle;
  if (!instance)
    return PB_BAD_INPUT;
  pb_model *model = instance->model;
  pb_error *error = &instance->error;
  if (!pb_dpi_arrive(instance, now, external, play))
    return (int)error->status;
  const pb_circuit *circuit = pb_params_circuit(pb_model_params(model));
  pb_reading reading;
  if (instance->tracking && !hold) {
    if (!pb_model_read(model, &reading, error))
      return (int)error->status;
    instance->held = reading.nodes[circuit->held_node];
  }
  instance->tracking = hold;
  uint32_t bits = (uint32_t)switches;
  for (size_t input = 0; input < circuit->input_count || bits; input++, bits >>= 1)
    if (!pb_model_set_input(model, input, bits & 1, error))
      return (int)error->status;
  *held = instance->held;
  return 0;
}

int pb_gmc_dpi_trace(void *handle, double *input, double *nodes, long long *wake) {
  pb_dpi_instance *instance = handle;
  pb_reading reading = {0};
  pb_time next = 0;
  bool ok = instance && pb_model_trace(instance->model, &reading, &next, &instance->error);
  *input = reading.input;
  memcpy(nodes, reading.nodes, sizeof reading.nodes);
  *wake = next;
  return ok ? 0 : instance ? (int)instance->error.status : PB_BAD_INPUT;
}
