// What `pacebench mc` gathers over its dies, and how it prints it.
#ifndef PB_CLI_MC_REPORT_H
#define PB_CLI_MC_REPORT_H

#include <stdio.h>

#include "measure/die_test.h"
#include "measure/statistics.h"

enum { PB_TRIM_CODES = 32 };

// Zero but for the first two fields is empty.
typedef struct {
  const pb_params *params;
  pb_die lot; // its seed and noise
  int64_t dies;
  int64_t causes[PB_DIE_CAUSES];
  uint32_t first_die[PB_DIE_CAUSES];
  int64_t codes[PB_TRIM_CODES];
  pb_statistics offset_before, offset_after, offset_after_good_trim;
} pb_mc_tally;

void pb_mc_add(pb_mc_tally *tally, uint32_t die, const pb_die_result *result);
void pb_mc_write_heading(FILE *file);
void pb_mc_write_row(FILE *file, uint32_t die, const pb_die_result *result);
void pb_mc_print_summary(const pb_mc_tally *tally, FILE *file);
void pb_mc_print_json(const pb_mc_tally *tally, FILE *file);

#endif
