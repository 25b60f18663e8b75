// Measurements as a lab makes them: apply a stimulus to the bench, and watch its outputs.
#ifndef PB_MEASURE_LAB_H
#define PB_MEASURE_LAB_H

#include "measure/sense_run.h"
#include "tools/design.h"

// One set-up, in the terms of `pacebench sim`. NULL strings are the defaults, and a zero input.
typedef struct {
  const char *preset, *set, *input;
  double duration; // s
  double argument; // what it means is up to the measurement
  pb_die die;
} pb_trial;

// What one measurement runs with, and what it has to say beside its value.
typedef struct {
  uint64_t seed;
  uint32_t dies;
  size_t jobs;
  const pb_design *design; // the trim controller, and the workshop for tools; NULL for neither
  const char *name;        // of the check
  const char *wave_path;   // for a run of a pin-level bench, or NULL
  const char *out_folder;  // for counterexamples

  pb_error error;
  double standard_error; // of a value estimated from a sample; else 0
  char detail[1024];
  char replay[2048]; // arguments of the program that repeat the last run, ready for a shell
} pb_lab;

typedef struct {
  const char *description, *unit;
  bool (*measure)(pb_lab *lab, const pb_trial *trial, double *value);
  const char *stimulus; // what it applies if the trial has no input
  const char *argument; // what the trial's argument is, or NULL
} pb_measurement;

// Returns at time 0. `on_detection` may be NULL.
pb_sense_run *pb_lab_start(pb_lab *lab, const pb_trial *trial, pb_detection_handler *on_detection,
                           void *context);
void pb_lab_add_detail(pb_lab *lab, const char *format, ...) PB_PRINTF(2);
// Makes the replay "signoff --only NAME", for a check that `sim` cannot repeat.
void pb_lab_replay_by_name(pb_lab *lab);
// Runs to `time`, and probes.
bool pb_lab_look(pb_lab *lab, pb_sense_run *run, pb_time time);

typedef struct {
  pb_sense_status status;
  pb_time first_detection;
} pb_trial_outcome;

// The whole trial.
bool pb_lab_run(pb_lab *lab, const pb_trial *trial, pb_trial_outcome *outcome);

typedef struct {
  char text[1024];
} pb_trial_text;

// A copy of `trial` with more assignments, or with another input, kept in `storage`.
pb_trial pb_trial_with_set(const pb_trial *trial, pb_trial_text *storage, const char *format, ...)
    PB_PRINTF(3);
pb_trial pb_trial_with_input(const pb_trial *trial, pb_trial_text *storage, const char *format, ...)
    PB_PRINTF(3);

#endif
