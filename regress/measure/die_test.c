#include "measure/die_test.h"

#include <math.h>

#include "measure/measurements.h"
#include "measure/score.h"

static const struct {
  const char *key, *meaning;
} causes[PB_DIE_CAUSES] = {
    {"pass", "passes"},
    {"trim_timeout", "the search never ends"},
    {"trim_out_of_range", "the offset is out of range, and fail_o says so"},
    {"senses_for_ever", "sense stands high, and nothing says so"},
    {"missed_beats", "a beat is missed"},
    {"extra_beats", "a false beat is sensed"},
};

const char *pb_die_cause_key(pb_die_cause cause) {
  return causes[cause].key;
}

const char *pb_die_cause_meaning(pb_die_cause cause) {
  return causes[cause].meaning;
}

// The analog part alone, with its input shorted and its trim DAC off.
static bool measure_raw_offset(const pb_sense_setup *setup, double *offset, pb_error *error) {
  pb_params *params = pb_params_copy(setup->params, error);
  pb_die quiet = setup->die;
  quiet.noise = false;
  pb_model *model = params && pb_params_assign(params, PB_NO_TRIM_CURRENT, error)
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

static pb_die_cause find_cause(const pb_die_result *result) {
  const pb_sense_status *status = &result->status;
  if (status->trim_timed_out)
    return PB_DIE_TIMES_OUT;
  if (status->trim_failed)
    return PB_DIE_FLAGS_ITS_TRIM;
  if (status->sense_at_start && status->sense && status->detections == 0)
    return PB_DIE_SENSES_FOR_EVER;
  if (result->missed > 0)
    return PB_DIE_MISSES_BEATS;
  return result->extra > 0 ? PB_DIE_ADDS_BEATS : PB_DIE_PASSES;
}

bool pb_test_die(const pb_sense_setup *setup, pb_time duration, const pb_beats *expected,
                 pb_die_result *result, pb_error *error) {
  pb_score score = {.reference = expected, .to = duration};
  pb_sense_setup scored = *setup;
  scored.on_detection = score_beat;
  scored.context = &score;
  pb_sense_run *run = pb_sense_run_start(&scored, error);
  bool ok = run && pb_sense_run_until(run, duration, error) && pb_sense_run_probe(run, error) &&
            measure_raw_offset(setup, &result->offset_before, error);
  if (ok) {
    pb_score_finish(&score);
    result->status = *pb_sense_run_status(run);
    result->missed = score.missed;
    result->extra = score.extra;
    result->cause = find_cause(result);
  }
  pb_sense_run_free(run);
  return ok;
}

void pb_share_interval(int64_t hits, int64_t count, double *low, double *high) {
  const double z = 1.959964, n = (double)count, share = (double)hits / n;
  double centre = (share + z * z / (2 * n)) / (1 + z * z / n);
  double margin = z * sqrt(share * (1 - share) / n + z * z / (4 * n * n)) / (1 + z * z / n);
  *low = hits == 0 ? 0 : centre - margin;
  *high = hits == count ? 1 : centre + margin;
}
