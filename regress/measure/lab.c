#include "measure/lab.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "core/error.h"
#include "io/escape.h"

static pb_params *trial_params(const pb_trial *trial, pb_error *error) {
  pb_params *params = pb_params_create(pb_circuit_find("sense", error), trial->preset, error);
  if (params && trial->set && !pb_params_assign(params, trial->set, error)) {
    pb_params_free(params);
    return NULL;
  }
  return params;
}

void pb_lab_add_detail(pb_lab *lab, const char *format, ...) {
  size_t used = strlen(lab->detail);
  if (used > 0 && used + 2 < sizeof lab->detail)
    used += (size_t)snprintf(lab->detail + used, sizeof lab->detail - used, "; ");
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(lab->detail + used, sizeof lab->detail - used, format, arguments);
  va_end(arguments);
}

static void write_option(FILE *file, const char *option, const char *value) {
  if (!value)
    return;
  fprintf(file, " %s ", option);
  pb_write_shell_word(file, value);
}

static void finish_replay(const pb_lab *lab, FILE *file) {
  if (lab->design && lab->design->user_path) {
    fputs(" --rtl trim=", file);
    pb_write_shell_word(file, lab->design->user_path);
  }
  fclose(file);
}

void pb_lab_replay_by_name(pb_lab *lab) {
  FILE *file = fmemopen(lab->replay, sizeof lab->replay, "w");
  if (!file)
    return;
  fprintf(file, "signoff --only %s --seed %" PRIu64 " --out replay", lab->name, lab->seed);
  finish_replay(lab, file);
}

static void note_replay(pb_lab *lab, const pb_trial *trial) {
  FILE *file = fmemopen(lab->replay, sizeof lab->replay, "w");
  if (!file)
    return;
  fputs("sim sense", file);
  write_option(file, "--preset", trial->preset);
  write_option(file, "--set", trial->set);
  write_option(file, "--input", trial->input ? trial->input : "zero");
  if (trial->duration > 0)
    fprintf(file, " --duration %g", trial->duration);
  if (trial->die.mismatch)
    fprintf(file, " --die %" PRIu32, trial->die.die);
  if (trial->die.mismatch || trial->die.noise)
    fprintf(file, " --seed %" PRIu64 " --noise %s", lab->seed, trial->die.noise ? "on" : "off");
  finish_replay(lab, file);
}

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
  note_replay(lab, trial);
  pb_params *params = trial_params(trial, &lab->error);
  pb_stimulus *stimulus = params ? pb_stimulus_create(0, &lab->error) : NULL;
  pb_sense_run *run = NULL;
  if (stimulus && (!trial->input || pb_stimulus_add(stimulus, trial->input, NULL, &lab->error))) {
    pb_sense_setup setup = {.params = params,
                            .die = trial->die,
                            .stimulus = stimulus,
                            .on_detection = on_detection,
                            .context = context,
                            .benches = lab->design ? &lab->design->benches : NULL};
    setup.die.seed = lab->seed;
    run = pb_sense_run_start(&setup, &lab->error);
  } else {
    pb_stimulus_free(stimulus);
  }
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

pb_trial pb_trial_with_set(const pb_trial *trial, pb_trial_text *storage, const char *format, ...) {
  snprintf(storage->text, sizeof storage->text, "%s%s", trial->set ? trial->set : "",
           trial->set ? "," : "");
  size_t used = strlen(storage->text);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(storage->text + used, sizeof storage->text - used, format, arguments);
  va_end(arguments);
  pb_trial changed = *trial;
  changed.set = storage->text;
  return changed;
}

pb_trial pb_trial_with_input(const pb_trial *trial, pb_trial_text *storage, const char *format,
                             ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(storage->text, sizeof storage->text, format, arguments);
  va_end(arguments);
  pb_trial changed = *trial;
  changed.input = storage->text;
  return changed;
}
