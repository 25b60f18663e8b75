// What the blocks behind a Gm-C network may know of its running model.
#ifndef PB_CORE_INSTANCE_H
#define PB_CORE_INSTANCE_H

#include "pacebench/model.h"

// Refuses NULL too.
bool pb_model_is(const pb_model *model, const pb_circuit *circuit, pb_error *error);
// The die's parameters, in the order of the circuit's table.
const double *pb_model_values(const pb_model *model);
pb_die pb_model_die(const pb_model *model);
pb_time pb_model_time(const pb_model *model);
// Those of a reading, without its cost. Ask for the next wake first.
void pb_model_pulses(const pb_model *model, bool *set, bool *reset);

#endif
