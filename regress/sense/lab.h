// Trials of the sensing channel.
#ifndef PB_SENSE_LAB_H
#define PB_SENSE_LAB_H

#include "measure/lab.h"
#include "sense/run.h"

// Returns at time 0. `on_detection` may be NULL.
pb_sense_run *pb_lab_start(pb_lab *lab, const pb_trial *trial, pb_detection_handler *on_detection,
                           void *context);
// Runs to `time`, and probes.
bool pb_lab_look(pb_lab *lab, pb_sense_run *run, pb_time time);

typedef struct {
  pb_sense_status status;
  pb_time first_detection;
} pb_trial_outcome;

// The whole trial.
bool pb_lab_run(pb_lab *lab, const pb_trial *trial, pb_trial_outcome *outcome);

#endif
