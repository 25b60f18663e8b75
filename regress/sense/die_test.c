// The production test of a sensing channel: trim it, play the stimulus, and compare its beats with
// those expected, within 150 ms.
#include <math.h>
#include <stdlib.h>

#include "cli/console.h"
#include "measure/score.h"
#include "sense/front_end.h"
#include "sense/measurements.h"

enum { PASSES, TIMES_OUT, FLAGS_ITS_TRIM, SENSES_FOR_EVER, MISSES_BEATS, ADDS_BEATS };

static const pb_cause causes[] = {
    [PASSES] = {"pass", "passes"},
    [TIMES_OUT] = {"trim_timeout", "the search never ends"},
    [FLAGS_ITS_TRIM] = {"trim_out_of_range", "the offset is out of range, and fail_o says so"},
    [SENSES_FOR_EVER] = {"senses_for_ever", "sense stands high, and nothing says so"},
    [MISSES_BEATS] = {"missed_beats", "a beat is missed"},
    [ADDS_BEATS] = {"extra_beats", "a false beat is sensed"},
};

static const pb_figure figures[] = {
    {.key = "trim_code"},
    {.key = "trim_failed"},
    {"offset_before_v", "offset before trim", "mV", 1e3, false},
    {"offset_after_v", "offset after trim", "mV", 1e3, false},
    {"offset_after_good_trim_v", "after a good trim", "mV", 1e3, true},
    {.key = "detections"},
    {.key = "beats"},
    {.key = "missed"},
    {.key = "extra"},
    {.key = "supply_current_a"},
};

static bool expect(pb_beats *expected, pb_time time, pb_error *error) {
  // Room doubles at each power of two.
  if ((expected->count & (expected->count - 1)) == 0) {
    pb_time *times = realloc(expected->times, (2 * expected->count + 1) * sizeof *times);
    if (!times)
      return PB_FAIL_SYSTEM(error, "out of memory");
    expected->times = times;
  }
  expected->times[expected->count++] = time;
  return true;
}

static bool expect_beat(void *expected, pb_time time, bool is_beat, pb_error *error) {
  return !is_beat || expect(expected, time, error);
}

// The default pulses are known. For any other input, the nominal die says what is right.
static bool find_expected(pb_sim_job *job, void *shared, pb_error *error) {
  static const pb_time first_pulse = 10 * PB_MILLISECOND, period = 300 * PB_MILLISECOND,
                       width = 15 * PB_MILLISECOND;
  pb_beats *expected = shared;
  if (job->inputs.is_default && job->choice.from == 0 && job->choice.duration % period == 0) {
    for (pb_time onset = first_pulse; onset + width < job->choice.duration; onset += period)
      if (!expect(expected, onset, error))
        return false;
    return true;
  }
  pb_setup nominal = pb_sim_job_setup(job);
  nominal.die = (pb_die){0};
  pb_sense_run *run = pb_sense_run_start(&nominal, expect_beat, expected, error);
  bool ok = run && pb_sense_run_until(run, job->choice.duration, error);
  if (ok)
    pb_note("each die must find the %zu beats that the nominal die finds", expected->count);
  pb_sense_run_free(run);
  return ok;
}

static void release(void *expected) {
  pb_beats_free(expected);
}

// The comparator has no latch here, and would fire over and over if v could reach its threshold.
bool pb_measure_raw_offset(const pb_setup *setup, double *offset, pb_error *error) {
  pb_params *params = pb_params_copy(setup->params, error);
  pb_die quiet = setup->die;
  quiet.noise = false;
  pb_model *model = params && pb_params_assign(params, PB_NO_TRIM_CURRENT ",cmp.fall=-50m", error)
                        ? pb_model_create(params, quiet, NULL, error)
                        : NULL;
  pb_reading reading = {0};
  bool ok = model &&
            pb_model_advance(model, pb_nanoseconds(pb_params_get(params, "settle")), error) &&
            pb_model_read(model, &reading, error);
  *offset = reading.nodes[PB_SENSE_V];
  pb_model_free(model);
  pb_params_free(params);
  return ok;
}

static bool score_beat(void *score, pb_time time, bool is_beat, pb_error *error) {
  (void)error;
  if (is_beat)
    pb_score_add(score, time);
  return true;
}

static size_t find_cause(const pb_sense_status *status, const pb_score *score) {
  if (status->trim_timed_out)
    return TIMES_OUT;
  if (status->trim_failed)
    return FLAGS_ITS_TRIM;
  if (status->sense_at_start && status->sense && status->detections == 0)
    return SENSES_FOR_EVER;
  if (score->missed > 0)
    return MISSES_BEATS;
  return score->extra > 0 ? ADDS_BEATS : PASSES;
}

static bool test(const pb_setup *setup, pb_time duration, const void *expected,
                 pb_die_result *result, pb_error *error) {
  pb_score score = {.reference = expected, .to = duration};
  double raw_offset;
  pb_sense_run *run = pb_sense_run_start(setup, score_beat, &score, error);
  bool ok = run && pb_sense_run_until(run, duration, error) && pb_sense_run_probe(run, error) &&
            pb_measure_raw_offset(setup, &raw_offset, error);
  if (ok) {
    const pb_sense_status *status = pb_sense_run_status(run);
    pb_score_finish(&score);
    size_t cause = find_cause(status, &score);
    bool trimmed_well = !status->trim_failed && cause != SENSES_FOR_EVER;
    *result =
        (pb_die_result){cause,
                        {status->trim_code, status->trim_failed, raw_offset, status->resting_output,
                         trimmed_well ? status->resting_output : NAN, (double)status->detections,
                         (double)status->beats, (double)score.missed, (double)score.extra,
                         status->reading.charge / pb_seconds(duration)},
                        pb_seconds(pb_sense_run_rig(run)->zero + duration)};
  }
  pb_sense_run_free(run);
  return ok;
}

const pb_die_test pb_sense_die_test = {
    .causes = causes,
    .cause_count = PB_COUNT(causes),
    .figures = figures,
    .figure_count = PB_COUNT(figures),
    .histogram_key = "trim_codes",
    .histogram_title = "Trim codes",
    .shared_size = sizeof(pb_beats),
    .prepare = find_expected,
    .release = release,
    .test = test,
};
