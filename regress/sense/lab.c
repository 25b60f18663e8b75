#include "sense/lab.h"

static bool note_first(void *context, pb_time time, bool is_beat, pb_error *error) {
  (void)is_beat;
  (void)error;
  pb_time *first = context;
  if (*first == PB_NEVER)
    *first = time;
  return true;
}

pb_sense_run *pb_lab_start(pb_lab *lab, const pb_trial *trial, pb_detection_handler *on_detection,
                           void *context) {
  pb_setup setup;
  pb_params *params = pb_lab_set_up(lab, "sense", PB_SENSE_BENCH, trial, &setup);
  pb_sense_run *run =
      params ? pb_sense_run_start(&setup, on_detection, context, &lab->error) : NULL;
  pb_params_free(params);
  return run;
}

bool pb_lab_look(pb_lab *lab, pb_sense_run *run, pb_time time) {
  return run && pb_sense_run_until(run, time, &lab->error) && pb_sense_run_probe(run, &lab->error);
}

bool pb_lab_run(pb_lab *lab, const pb_trial *trial, pb_trial_outcome *outcome) {
  outcome->first_detection = PB_NEVER;
  pb_sense_run *run = pb_lab_start(lab, trial, note_first, &outcome->first_detection);
  bool ok = pb_lab_look(lab, run, pb_nanoseconds(trial->duration));
  if (ok)
    outcome->status = *pb_sense_run_status(run);
  pb_sense_run_free(run);
  return ok;
}
