#include "measure/lab.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "core/text.h"
#include "io/escape.h"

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

static void write_rtl_option(const pb_lab *lab, pb_module_id module, FILE *file) {
  const char *path = pb_design_user_path(lab->design, module);
  if (!path)
    return;
  fprintf(file, " --rtl %s=", pb_modules[module].key);
  pb_write_shell_word(file, path);
}

void pb_lab_replay_by_name(pb_lab *lab) {
  FILE *file = fmemopen(lab->replay, sizeof lab->replay, "w");
  if (!file)
    return;
  fprintf(file, "signoff --only %s --seed %" PRIu64 " --out replay", lab->name, lab->seed);
  for (pb_module_id module = 0; module < PB_MODULES; module++)
    write_rtl_option(lab, module, file);
  fclose(file);
}

void pb_lab_note_replay(pb_lab *lab, const char *circuit, pb_bench_kind kind,
                        const pb_trial *trial) {
  FILE *file = fmemopen(lab->replay, sizeof lab->replay, "w");
  if (!file)
    return;
  fprintf(file, "sim %s", circuit);
  write_option(file, "--preset", trial->preset);
  write_option(file, "--set", trial->set);
  pb_trial_text inputs;
  char *rest;
  pb_copy_text(inputs.text, sizeof inputs.text, trial->input ? trial->input : "zero");
  for (char *input = strtok_r(inputs.text, ";", &rest); input; input = strtok_r(NULL, ";", &rest))
    write_option(file, "--input", input);
  if (trial->duration > 0)
    fprintf(file, " --duration %.9g", trial->duration);
  if (trial->die.mismatch)
    fprintf(file, " --die %" PRIu32, trial->die.die);
  if (trial->die.mismatch || trial->die.noise)
    fprintf(file, " --seed %" PRIu64 " --noise %s", lab->seed, trial->die.noise ? "on" : "off");
  for (pb_module_id module = 0; module < PB_MODULES; module++)
    if (pb_bench_holds(kind, module))
      write_rtl_option(lab, module, file);
  fclose(file);
}

pb_params *pb_lab_set_up(pb_lab *lab, const char *circuit, pb_bench_kind kind,
                         const pb_trial *trial, pb_setup *setup) {
  pb_error *error = &lab->error;
  pb_lab_note_replay(lab, circuit, kind, trial);
  pb_params *params = pb_params_create(pb_circuit_find(circuit, error), trial->preset, error);
  *setup = (pb_setup){.params = params, .die = trial->die, .benches = lab->benches};
  setup->die.seed = lab->seed;
  if (params && (!trial->set || pb_params_assign(params, trial->set, error)))
    setup->stimulus = pb_stimulus_of(trial->input, NULL, error);
  if (setup->stimulus)
    return params;
  pb_params_free(params);
  return NULL;
}

bool pb_count_violation(pb_lab *lab, bool passed, double *value) {
  *value = !passed;
  if (!passed)
    pb_copy_text(lab->detail, sizeof lab->detail, lab->error.message);
  return passed || lab->error.status == PB_CHECK_FAILED;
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
