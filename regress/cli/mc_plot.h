// The picture of `mc --plot`: a histogram of each figure, with the dies that fail marked.
#ifndef PB_CLI_MC_PLOT_H
#define PB_CLI_MC_PLOT_H

#include "cli/mc_report.h"

// Draws the tally into its picture, if that is in use.
bool pb_mc_plot_save(const pb_mc_tally *tally, pb_error *error);

#endif
