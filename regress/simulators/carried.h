// Compiled files that the program carries. One that was not built is empty.
#ifndef PB_SIMULATORS_CARRIED_H
#define PB_SIMULATORS_CARRIED_H

extern const char pb_carried_vpi[], pb_carried_vpi_end[];
extern const char pb_carried_systemc_run[], pb_carried_systemc_run_end[];

#endif
