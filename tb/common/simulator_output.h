// Included ahead of every Verilated file, so that the simulator's messages go to the bench that
// caused them and never to standard output.
#ifndef PB_TB_SIMULATOR_OUTPUT_H
#define PB_TB_SIMULATOR_OUTPUT_H

int pb_simulator_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define VL_PRINTF pb_simulator_printf
#define VL_USER_FATAL
#define VL_USER_FINISH

#endif
