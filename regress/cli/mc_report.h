// What `pacebench mc` gathers over its dies, and how it prints it.
#ifndef PB_CLI_MC_REPORT_H
#define PB_CLI_MC_REPORT_H

#include "cli/front_end.h"
#include "measure/statistics.h"

// Zero but for the first three fields is empty.
typedef struct {
  const pb_die_test *test;
  const pb_params *params;
  pb_die lot; // its seed and noise
  int64_t dies;
  int64_t causes[PB_MOST_CAUSES];
  uint32_t first_die[PB_MOST_CAUSES];
  int64_t histogram[PB_HISTOGRAM_BINS];
  pb_statistics figures[PB_MOST_FIGURES];
} pb_mc_tally;

void pb_mc_add(pb_mc_tally *tally, uint32_t die, const pb_die_result *result);
void pb_mc_write_heading(const pb_die_test *test, FILE *file);
void pb_mc_write_row(const pb_die_test *test, FILE *file, uint32_t die,
                     const pb_die_result *result);
void pb_mc_print_summary(const pb_mc_tally *tally, FILE *file);
void pb_mc_print_json(const pb_mc_tally *tally, FILE *file);

#endif
