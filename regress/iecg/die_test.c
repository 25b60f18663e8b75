// The production test of an intracardiac interface: a tone through the whole channel, and then a
// ramp of current into its converter alone, with no noise to blur the codes.
#include <math.h>

#include "iecg/capture.h"
#include "iecg/front_end.h"
#include "measure/linearity.h"

enum { PASSES, CLIPS, TOO_FEW_BITS, MISSES_CODES };

static const pb_cause causes[] = {
    [PASSES] = {"pass", "passes"},
    [CLIPS] = {"clipped", "the input clips"},
    [TOO_FEW_BITS] = {"low_enob", "it has fewer effective bits than limit.enob"},
    [MISSES_CODES] = {"missing_codes", "a code is missing"},
};

static const pb_figure figures[] = {
    {"sinad_db", "SINAD", "dB", 1, false},
    {"thd_db", "THD", "dB", 1, false},
    {"enob", "effective bits", "", 1, false},
    {"mean_code", "mean code", "", 1, false},
    {.key = "clipped"},
    {.key = "late"},
    {"dnl_min_lsb", "lowest DNL", "LSB", 1, false},
    {"dnl_max_lsb", "highest DNL", "LSB", 1, false},
    {"inl_lsb", "largest INL", "LSB", 1, false},
    {.key = "missing_codes"},
    {.key = "supply_current_a"},
};

static bool note_tone(pb_sim_job *job, void *is_tone, pb_error *error) {
  (void)error;
  *(bool *)is_tone = pb_sim_job_plays(job, "sine");
  return true;
}

// 8 samples a step, as in the paper, and `beyond` steps past each end. The tanh DAC is straight
// only behind the cell, so its ramp enters there.
static bool sweep(const pb_setup *whole, int beyond, pb_linearity *linearity, bool *covered,
                  pb_error *error) {
  pb_params *params = pb_params_copy(whole->params, error);
  pb_setup setup = {params, whole->die, pb_stimulus_create(0, error), {0}, whole->benches};
  setup.die.noise = false;
  const pb_param *dac = pb_params_find(whole->params, "dac", NULL);
  bool is_curved = dac->value == dac->max;
  double half = is_curved ? pb_params_get(whole->params, "cell.drive") *
                                pb_params_get(whole->params, "cell.span")
                          : pb_params_get(whole->params, "dac.lsb") * 1e6 * PB_ADC_CODES / 2;
  double middle = is_curved ? 0 : half, reach = half * (1 + 2.0 * beyond / PB_ADC_CODES);
  pb_time duration = 8 * (PB_ADC_CODES + 2 * beyond) * pb_iecg_period(whole->params);
  char ramp[128];
  snprintf(ramp, sizeof ramp, "ramp:from=%.9g,to=%.9g,duration=%.9g", middle - reach,
           middle + reach, pb_seconds(duration));
  pb_capture capture = {0};
  bool ok =
      params && setup.stimulus && pb_stimulus_add(setup.stimulus, ramp, NULL, error) &&
      pb_params_assign(
          params, is_curved ? "entry=cell,cell.offset=0,cell.offset.sigma=0" : "entry=adc", error);
  if (!ok)
    pb_stimulus_free(setup.stimulus);
  ok = ok && pb_iecg_convert(&setup, duration, pb_capture_add, &capture, NULL, error);
  *covered = pb_find_linearity(capture.histogram, PB_FROM_RAMP, linearity);
  pb_params_free(params);
  return ok;
}

// Heat widens the cell's full scale, so a ramp that falls short is run again, further.
static bool sweep_all_codes(const pb_setup *setup, pb_linearity *linearity, bool *covered,
                            pb_error *error) {
  return sweep(setup, 8, linearity, covered, error) &&
         (*covered || sweep(setup, 128, linearity, covered, error));
}

static bool test(const pb_setup *setup, pb_time duration, const void *shared, pb_die_result *result,
                 pb_error *error) {
  bool is_tone = *(const bool *)shared, covered = false;
  pb_capture capture = {.from = PB_TONE_SETTLING, .kept.most = is_tone ? PB_TONE_SAMPLES : 0};
  pb_linearity found = {.least_dnl = NAN, .most_dnl = NAN, .least_inl = NAN, .most_inl = NAN};
  pb_reading last;
  pb_tone tone;
  bool ok = pb_iecg_convert(setup, duration, pb_capture_add, &capture, &last, error) &&
            pb_capture_tone(&capture, &tone, error) &&
            sweep_all_codes(setup, &found, &covered, error);
  pb_tail_free(&capture.kept);
  if (!ok)
    return false;
  bool has_bits = !is_tone || tone.enob >= pb_params_get(setup->params, "limit.enob");
  *result = (pb_die_result){
      .cause = capture.clipped > 0                   ? CLIPS
               : !has_bits                           ? TOO_FEW_BITS
               : !covered || found.missing_codes > 0 ? MISSES_CODES
                                                     : PASSES,
      .figures = {tone.sinad, tone.thd, tone.enob, capture.codes.mean, (double)capture.clipped,
                  (double)capture.late, found.least_dnl, found.most_dnl,
                  fmax(found.most_inl, -found.least_inl),
                  covered ? found.missing_codes : (double)NAN, last.charge / pb_seconds(duration)}};
  return true;
}

const pb_die_test pb_iecg_die_test = {
    .causes = causes,
    .cause_count = PB_COUNT(causes),
    .figures = figures,
    .figure_count = PB_COUNT(figures),
    .shared_size = sizeof(bool),
    .prepare = note_tone,
    .test = test,
};
