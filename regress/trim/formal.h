// Proves the trim contract for a controller that a Yosys script has loaded as pb_trim.
#ifndef PB_TRIM_FORMAL_H
#define PB_TRIM_FORMAL_H

#include "tools/prover.h"

// For all time. On PB_VIOLATED the counterexample is in the folder `job`.
bool pb_trim_prove(const pb_workshop *workshop, const char *job, const char *load_controller,
                   int latency, pb_proof *proof, pb_error *error);

#endif
