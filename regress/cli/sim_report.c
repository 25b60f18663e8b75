// The results of `pacebench sim`, for people and for programs.
#include <inttypes.h>
#include <math.h>

#include "cli/sim_job.h"
#include "io/json.h"
#include "io/param_file.h"

static double mean_current(const pb_sense_status *status) {
  return status->reading.charge / pb_seconds(status->time);
}

static void print_share(FILE *file, const char *name, double share, int64_t hits, int64_t others,
                        const char *others_name) {
  if (isnan(share))
    fprintf(file, "  %-22s not defined: there are no such beats\n", name);
  else
    fprintf(file, "  %-22s %.2f %%  (%" PRId64 " of %" PRId64 ", %" PRId64 " %s)\n", name,
            100 * share, hits, hits + others, others, others_name);
}

void pb_sim_print_summary(const pb_sim_job *job, FILE *file) {
  const pb_sense_status *status = pb_sense_run_status(job->run);
  fprintf(file, "sense, preset %s, gain %.0f, ", pb_params_preset(job->params),
          pb_params_get(job->params, "gain"));
  if (job->die.mismatch)
    fprintf(file, "die %" PRIu32 ", ", job->die.die);
  else
    fputs("nominal die, ", file);
  if (job->die.mismatch || job->die.noise)
    fprintf(file, "seed %" PRIu64 ", ", job->die.seed);
  fprintf(file, "noise %s\n", job->die.noise ? "on" : "off");

  fprintf(file, "  %-22s code %" PRIu32 "%s, after %.2f s; v rests at %.3f mV\n", "trim",
          status->trim_code, status->trim_failed ? " (FAILED)" : "",
          pb_seconds(status->trim_duration), 1e3 * status->resting_output);
  fprintf(file, "  %-22s %s, at %.0f times real time\n", "played",
          pb_format_quantity(pb_seconds(status->time), "s").text,
          pb_seconds(status->stimulus_start + status->time) / job->wall_seconds);
  fprintf(file, "  %-22s %" PRIu64 ", from %" PRIu64 " rises of sense\n", "beats", status->beats,
          status->detections);
  fprintf(file, "  %-22s %.1f nA\n", "supply current", 1e9 * mean_current(status));
  if (status->reading.at_rail > 0)
    fprintf(file, "  %-22s %s\n", "at a rail for",
            pb_format_quantity(pb_seconds(status->reading.at_rail), "s").text);
  if (!job->annotations)
    return;
  const pb_score *score = &job->score;
  fprintf(file, "  %-22s from %.0f s on, within 150 ms\n", "scored", pb_seconds(score->from));
  print_share(file, "sensitivity", pb_score_sensitivity(score), score->matched, score->missed,
              "missed");
  print_share(file, "positive predictivity", pb_score_predictivity(score), score->matched,
              score->extra, "extra");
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

static json_t *describe_score(const pb_score *score) {
  return json_pack(
      "{so so sI sI sI sI sf sf}", "sensitivity", pb_json_number(pb_score_sensitivity(score)),
      "positive_predictivity", pb_json_number(pb_score_predictivity(score)), "reference_beats",
      (json_int_t)score->matched + score->missed, "matched", (json_int_t)score->matched, "missed",
      (json_int_t)score->missed, "extra", (json_int_t)score->extra, "from_s",
      pb_seconds(score->from), "window_s", pb_seconds(PB_MATCH_WINDOW));
}

static json_t *describe_run(const pb_sim_job *job) {
  const pb_sense_status *status = pb_sense_run_status(job->run);
  json_t *run = pb_json_document();
  json_object_set_new(run, "circuit", json_string(pb_circuit_name(pb_params_circuit(job->params))));
  json_object_set_new(run, "preset", json_string(pb_params_preset(job->params)));
  json_object_set_new(run, "die", job->die.mismatch ? json_integer(job->die.die) : json_null());
  json_object_set_new(run, "seed", json_integer((json_int_t)job->die.seed));
  json_object_set_new(run, "noise", json_boolean(job->die.noise));
  json_object_set_new(run, "parameters",
                      pb_changed_params_to_json(pb_sense_run_params(job->run), job->params));
  json_object_set_new(run, "inputs", describe_inputs(job));
  json_object_set_new(run, "from_s", json_real(pb_seconds(job->choice.from)));
  json_object_set_new(run, "duration_s", json_real(pb_seconds(status->time)));
  json_object_set_new(run, "wave_zero_s", json_real(pb_seconds(status->stimulus_start)));
  json_object_set_new(run, "trim",
                      json_pack("{si sb sb sf}", "code", (int)status->trim_code, "failed",
                                status->trim_failed, "timed_out", status->trim_timed_out,
                                "duration_s", pb_seconds(status->trim_duration)));
  json_object_set_new(run, "resting_v", pb_json_number(status->resting_output));
  json_object_set_new(run, "sense_at_start", json_boolean(status->sense_at_start));
  json_object_set_new(run, "supply_current_a", pb_json_number(mean_current(status)));
  json_object_set_new(run, "at_rail_s", json_real(pb_seconds(status->reading.at_rail)));
  if (job->annotations)
    json_object_set_new(run, "score", describe_score(&job->score));
  return run;
}

// The two lists can be of any length, so they are streamed, ahead of Jansson's part.
bool pb_sim_print_json(pb_sim_job *job, FILE *file, pb_error *error) {
  json_t *run = describe_run(job);
  fputs("{\n  \"detections_s\": ", file);
  bool ok = pb_time_list_write(&job->detections, file, error);
  fputs(",\n  \"beats_s\": ", file);
  ok = ok && pb_time_list_write(&job->beats, file, error);
  fputc(',', file);
  json_dumpf(run, file, pb_json_flags(run) | JSON_EMBED);
  fputs("}\n", file);
  json_decref(run);
  return ok;
}
