// The intracardiac interface's DPI-C shim. pb_iecg_core.sv imports it.
#ifndef PB_IECG_DPI_H
#define PB_IECG_DPI_H

#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

// Brings the model to `now`, applies the inputs, and gives the outputs and the time at which to
// call again, or 0 if only a change of the inputs needs a call. Extra calls are harmless.
//
// Returns 0, or else pb_dpi_message says why: a null handle, a model of another circuit, NaN, a
// code over 255, time going backwards, or a recording that could not be read. The outputs are
// then 0.
int pb_iecg_dpi_step(void *handle, long long now, svBit sample, svBit compare, int binary,
                     const svBitVecVal *unary, svBit play, double external, svBit *above,
                     svBit *below, long long *wake);
// After a step that succeeded: the values for waves. Brings `wake` forward, so that straight lines
// between the calls follow the amplifier.
int pb_iecg_dpi_trace(void *handle, double *input, double *v, double *level, double *held,
                      double *dac, long long *wake);

#ifdef __cplusplus
}
#endif

#endif
