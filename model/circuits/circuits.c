#include "circuits/circuits.h"

#include <string.h>

#include "core/error.h"

static const pb_circuit *const circuits[] = {&pb_sense_circuit, &pb_iecg_circuit,
                                             &pb_lowpass_circuit, &pb_activity_circuit,
                                             &pb_chip_circuit};

const pb_circuit *pb_circuit_find(const char *name, pb_error *error) {
  const char *names[PB_COUNT(circuits)];
  for (size_t i = 0; i < PB_COUNT(circuits); i++) {
    names[i] = circuits[i]->name;
    if (name && strcmp(name, names[i]) == 0)
      return circuits[i];
  }
  pb_error_unknown(error, "circuit", name ? name : "", names, PB_COUNT(circuits));
  return NULL;
}

const char *pb_circuit_name(const pb_circuit *circuit) {
  return circuit->name;
}

pb_signal_kind pb_circuit_input_kind(const pb_circuit *circuit) {
  return circuit->input_kind;
}
