// The DPI-C shim of any circuit that is a Gm-C network with switches and a sample-and-hold, and
// makes no events of its own. pb_gmc_core.sv imports it.
#ifndef PB_GMC_DPI_H
#define PB_GMC_DPI_H

#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

// Brings the model to `now`, takes a sample if `hold` has fallen, and then sets digital input n to
// bit n of `switches`. Extra calls are harmless.
//
// Returns 0, or else pb_dpi_message says why: a null handle, NaN, a switch that the circuit lacks,
// time going backwards, or a recording that could not be read.
int pb_gmc_dpi_step(void *handle, long long now, int switches, svBit hold, svBit play,
                    double external, double *held);
// After a step that succeeded: the input and all PB_MAX_NODES nodes, and when to call again so that
// straight lines between the calls follow them.
int pb_gmc_dpi_trace(void *handle, double *input, double *nodes, long long *wake);

#ifdef __cplusplus
}
#endif

#endif
