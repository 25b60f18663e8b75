// The stimulus player's DPI-C shim. pb_stimulus.sv imports it.
#ifndef PB_STIMULUS_DPI_H
#define PB_STIMULUS_DPI_H

#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

// Gives the output at `now`, and the time at which to call again, or 0 if only `play` needs a call.
// A call before that time changes nothing.
//
// Returns 0, or else pb_dpi_message says why: a null handle, one that is no player, or a recording
// that could not be read. The outputs are then 0.
int pb_stimulus_dpi_step(void *handle, long long now, svBit play, double *value, svBit *done,
                         long long *wake);

#ifdef __cplusplus
}
#endif

#endif
