// `pacebench sim sense`
#include <inttypes.h>
#include <math.h>

#include "cli/console.h"
#include "io/time_list.h"
#include "measure/score.h"
#include "sense/front_end.h"
#include "sense/run.h"

typedef struct {
  pb_sim_job *job;
  pb_sense_run *run;
  pb_time_list detections, beats;
  pb_score score;
} simulation;

static bool record_detection(void *context, pb_time time, bool is_beat, pb_error *error) {
  simulation *sim = context;
  if (is_beat && sim->job->annotations)
    pb_score_add(&sim->score, time);
  return pb_time_list_add(&sim->detections, time, error) &&
         (!is_beat || pb_time_list_add(&sim->beats, time, error));
}

static pb_rig *start(void *state, pb_sim_job *job, pb_error *error) {
  simulation *sim = state;
  pb_setup setup = pb_sim_job_setup(job);
  sim->job = job;
  sim->score = pb_score_start(&job->reference, job->choice.from, job->choice.duration);
  sim->run = pb_sense_run_start(&setup, record_detection, sim, error);
  return sim->run ? pb_sense_run_rig(sim->run) : NULL;
}

static bool run_until(void *state, pb_time time, pb_error *error) {
  return pb_sense_run_until(((simulation *)state)->run, time, error);
}

static bool conclude(void *state, pb_error *error) {
  (void)error;
  simulation *sim = state;
  const pb_sense_status *status = pb_sense_run_status(sim->run);
  if (sim->job->annotations)
    pb_score_finish(&sim->score);
  if (status->trim_timed_out)
    pb_note("warning: the trim failed: it timed out after 260 clocks");
  else if (status->trim_failed)
    pb_note("warning: the trim failed: the offset is beyond the range of the trim DAC");
  if (status->sense_at_start)
    pb_note("warning: sense is already high when the stimulus starts");
  return true;
}

static void print_share(FILE *file, const char *name, double share, int64_t hits, int64_t others,
                        const char *others_name) {
  if (isnan(share))
    pb_print_result(file, name, "not defined: there are no such beats");
  else
    pb_print_result(file, name, "%.2f %%  (%" PRId64 " of %" PRId64 ", %" PRId64 " %s)",
                    100 * share, hits, hits + others, others, others_name);
}

static void summarise(const void *state, FILE *file) {
  const simulation *sim = state;
  const pb_sense_status *status = pb_sense_run_status(sim->run);
  pb_print_result(file, "trim", "code %" PRIu32 "%s, after %.2f s; v rests at %.3f mV",
                  status->trim_code, status->trim_failed ? " (FAILED)" : "",
                  pb_seconds(status->trim_duration), 1e3 * status->resting_output);
  pb_print_result(file, "beats", "%" PRIu64 ", from %" PRIu64 " rises of sense", status->beats,
                  status->detections);
  if (!sim->job->annotations)
    return;
  const pb_score *score = &sim->score;
  pb_print_result(file, "scored", "from %.0f s on, within 150 ms", pb_seconds(score->from));
  print_share(file, "sensitivity", pb_score_sensitivity(score), score->matched, score->missed,
              "missed");
  print_share(file, "positive predictivity", pb_score_predictivity(score), score->matched,
              score->extra, "extra");
}

static json_t *describe_score(const pb_score *score) {
  return json_pack(
      "{so so sI sI sI sI sf sf}", "sensitivity", pb_json_number(pb_score_sensitivity(score)),
      "positive_predictivity", pb_json_number(pb_score_predictivity(score)), "reference_beats",
      (json_int_t)score->matched + score->missed, "matched", (json_int_t)score->matched, "missed",
      (json_int_t)score->missed, "extra", (json_int_t)score->extra, "from_s",
      pb_seconds(score->from), "window_s", pb_seconds(PB_MATCH_WINDOW));
}

static void describe(const void *state, json_t *run) {
  const simulation *sim = state;
  const pb_sense_status *status = pb_sense_run_status(sim->run);
  json_object_set_new(run, "trim",
                      json_pack("{si sb sb sf}", "code", (int)status->trim_code, "failed",
                                status->trim_failed, "timed_out", status->trim_timed_out,
                                "duration_s", pb_seconds(status->trim_duration)));
  json_object_set_new(run, "resting_v", pb_json_number(status->resting_output));
  json_object_set_new(run, "sense_at_start", json_boolean(status->sense_at_start));
  if (sim->job->annotations)
    json_object_set_new(run, "score", describe_score(&sim->score));
}

static bool write_lists(void *state, FILE *file, pb_error *error) {
  simulation *sim = state;
  return pb_time_list_write(&sim->detections, "detections_s", file, error) &&
         pb_time_list_write(&sim->beats, "beats_s", file, error);
}

static void close_simulation(void *state) {
  simulation *sim = state;
  pb_sense_run_free(sim->run);
  pb_time_list_free(&sim->detections);
  pb_time_list_free(&sim->beats);
}

const pb_front_end pb_sense_front_end = {
    .name = "sense",
    .bench = PB_SENSE_BENCH,
    .shown_param = "gain",
    .default_duration = 3 * PB_SECOND,
    .csv_heading = "time_s,in_v,out_v",
    .csv_step = 100 * PB_MICROSECOND,
    .finds_beats = true,
    .layout = "tb/sense/pb_sense_tb.gtkw",
    .view_from = -PB_NEVER,
    .view_to = 700 * PB_MILLISECOND,
    .state_size = sizeof(simulation),
    .start = start,
    .run_until = run_until,
    .conclude = conclude,
    .summarise = summarise,
    .describe = describe,
    .write_lists = write_lists,
    .close = close_simulation,
    .die_test = &pb_sense_die_test,
};
