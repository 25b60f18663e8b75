// What `pacebench sim` has opened, and what it found. `mc` opens the same.
#ifndef PB_CLI_SIM_JOB_H
#define PB_CLI_SIM_JOB_H

#include "cli/shared_options.h"
#include "io/time_list.h"
#include "io/wave_files.h"
#include "measure/score.h"
#include "measure/sense_run.h"

typedef struct {
  pb_params *params;
  pb_die die;
  pb_design design;
  pb_input_choice choice; // with the duration settled
  size_t input_count;
  struct {
    const char *text;
    const pb_recording *recording; // NULL for a generator
  } inputs[PB_MAX_PARTS];
  pb_stimulus *stimulus; // until the run takes it over

  pb_output csv;
  pb_time csv_step;
  pb_wave_files waves;
  const char *annotations; // NULL if the run is not scored
  pb_beats reference;

  pb_sense_run *run;
  pb_time_list detections, beats;
  pb_score score;
  double wall_seconds;
} pb_sim_job;

// Checks every option and opens every file, so that bad input is found before the run.
bool pb_sim_job_open(pb_sim_job *job, const pb_arguments *arguments, pb_error *error);
void pb_sim_job_close(pb_sim_job *job);

void pb_sim_print_summary(const pb_sim_job *job, FILE *file);
bool pb_sim_print_json(pb_sim_job *job, FILE *file, pb_error *error);

#endif
