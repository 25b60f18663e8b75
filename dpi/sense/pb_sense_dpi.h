// The sensing channel's DPI-C shim. pb_sense_core.sv imports it.
#ifndef PB_SENSE_DPI_H
#define PB_SENSE_DPI_H

#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

// Brings the model to `now`, applies the inputs, and gives the outputs and the time at which to
// call again. Extra calls are harmless. With `trace`, the calls come often enough to draw waves.
//
// Returns 0, or else pb_dpi_message says why: a null handle, NaN, a code over 31, time going
// backwards, or a recording that could not be read. The outputs are then 0.
int pb_sense_dpi_step(void *handle, long long now, int gain, int trim, svBit shorted, svBit state,
                      svBit play, double external, svBit trace, svBit *set_pulse,
                      svBit *reset_pulse, double *input, double *v, double *x, long long *wake);

#ifdef __cplusplus
}
#endif

#endif
