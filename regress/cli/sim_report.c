// The results of `pacebench sim`, for people and for programs.
#include "cli/sim_report.h"

#include <inttypes.h>

#include "io/param_file.h"

static double mean_current(const pb_simulation *sim) {
  return sim->last.charge / pb_seconds(sim->rig->time);
}

static void print_heading(const pb_sim_job *job, FILE *file) {
  const pb_param *shown = pb_params_find(job->params, job->front_end->shown_param, NULL);
  fprintf(file, "%s, preset %s, %s %s, ", job->front_end->name, pb_params_preset(job->params),
          shown->name,
          shown->choices ? shown->choices[(size_t)shown->value]
                         : pb_format_quantity(shown->value, shown->unit).text);
  if (job->die.mismatch)
    fprintf(file, "die %" PRIu32 ", ", job->die.die);
  else
    fputs("nominal die, ", file);
  if (job->die.mismatch || job->die.noise)
    fprintf(file, "seed %" PRIu64 ", ", job->die.seed);
  fprintf(file, "noise %s\n", job->die.noise ? "on" : "off");
}

void pb_sim_print_summary(const pb_simulation *sim, FILE *file) {
  const pb_rig *rig = sim->rig;
  double current = mean_current(sim), supply = pb_params_get(sim->job.params, "supply");
  print_heading(&sim->job, file);
  pb_print_result(file, "played", "%s, at %.0f times real time",
                  pb_format_quantity(pb_seconds(rig->time), "s").text,
                  pb_seconds(rig->zero + rig->time) / sim->wall_seconds);
  sim->job.front_end->summarise(sim->state, file);
  pb_print_result(file, "supply current", "%s, which is %s", pb_format_digits(current, 3, "A").text,
                  pb_format_digits(current * supply, 3, "W").text);
  if (sim->last.at_rail > 0)
    pb_print_result(file, "at a rail for", "%s",
                    pb_format_quantity(pb_seconds(sim->last.at_rail), "s").text);
}

static json_t *describe_inputs(const pb_sim_job *job) {
  json_t *inputs = json_array();
  for (size_t i = 0; i < job->input_count; i++) {
    json_t *input = json_pack("{so}", "input", pb_json_text(job->inputs[i].text));
    if (job->inputs[i].recording) {
      const pb_recording_info *info = pb_recording_describe(job->inputs[i].recording);
      json_object_update_new(
          input, json_pack("{so so so sI}", "channel", pb_json_text(info->channel), "unit",
                           pb_json_text(info->unit), "rate_hz", pb_json_number(info->rate),
                           "bridged_samples", (json_int_t)info->bridged));
    }
    json_array_append_new(inputs, input);
  }
  return inputs;
}

static json_t *describe_run(const pb_simulation *sim) {
  const pb_sim_job *job = &sim->job;
  json_t *run = pb_json_document();
  json_object_set_new(run, "circuit", json_string(pb_circuit_name(pb_params_circuit(job->params))));
  json_object_set_new(run, "preset", json_string(pb_params_preset(job->params)));
  json_object_set_new(run, "die", job->die.mismatch ? json_integer(job->die.die) : json_null());
  json_object_set_new(run, "seed", json_integer((json_int_t)job->die.seed));
  json_object_set_new(run, "noise", json_boolean(job->die.noise));
  json_object_set_new(
      run, "parameters",
      pb_changed_params_to_json(pb_model_params(sim->rig->analog.model), job->params));
  json_object_set_new(run, "inputs", describe_inputs(job));
  json_object_set_new(run, "from_s", json_real(pb_seconds(job->choice.from)));
  json_object_set_new(run, "duration_s", json_real(pb_seconds(sim->rig->time)));
  json_object_set_new(run, "wave_zero_s", json_real(pb_seconds(sim->rig->zero)));
  json_object_set_new(run, "supply_current_a", pb_json_number(mean_current(sim)));
  json_object_set_new(run, "at_rail_s", json_real(pb_seconds(sim->last.at_rail)));
  job->front_end->describe(sim->state, run);
  return run;
}

// Lists can be of any length, so they are streamed, ahead of Jansson's part.
bool pb_sim_print_json(const pb_simulation *sim, FILE *file, pb_error *error) {
  const pb_front_end *front_end = sim->job.front_end;
  json_t *run = describe_run(sim);
  fputc('{', file);
  bool ok = !front_end->write_lists || front_end->write_lists(sim->state, file, error);
  json_dumpf(run, file, pb_json_flags(run) | JSON_EMBED);
  fputs("}\n", file);
  json_decref(run);
  return ok;
}
