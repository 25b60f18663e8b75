// Runs an opened job through its circuit's bench.
#ifndef PB_CLI_SIM_PLAY_H
#define PB_CLI_SIM_PLAY_H

#include "cli/sim_report.h"

// To its end, writing its CSV rows. It must be stopped either way.
bool pb_sim_play(pb_simulation *sim, pb_error *error);
// Plays it, and puts its waves in their place. A run that the RTL ends by a fault leaves them too.
bool pb_sim_play_with_waves(pb_simulation *sim, pb_error *error);
void pb_sim_stop(pb_simulation *sim);

#endif
