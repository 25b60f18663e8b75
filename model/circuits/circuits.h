// Every circuit's table.
#ifndef PB_CIRCUITS_CIRCUITS_H
#define PB_CIRCUITS_CIRCUITS_H

#include "core/circuit.h"

extern const pb_circuit pb_sense_circuit, pb_iecg_circuit, pb_lowpass_circuit, pb_activity_circuit,
    pb_chip_circuit;

#endif
