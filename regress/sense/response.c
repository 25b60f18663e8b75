// The frequency response, as the ratio of the spectra of a small step and of the response to it.
#include <complex.h>
#include <math.h>

#include "sense/measurements.h"

enum { POINTS = 1000, SEARCH_STEPS = 24 };
static const pb_time sample_step = 40 * PB_MICROSECOND;
static const double lowest_hz = 1, highest_hz = 5000;

// Differences between samples: they die away, where a step does not.
typedef struct {
  double input[POINTS], output[POINTS];
} step_response;

static bool record_step(pb_lab *lab, const pb_trial *trial, step_response *response) {
  pb_trial step = *trial;
  step.input = "ramp:to=1u,duration=200u";
  step.duration = pb_seconds(POINTS * sample_step);
  pb_sense_run *run = pb_lab_start(lab, &step, NULL, NULL);
  bool ok = run != NULL;
  for (int i = 0; ok && i < POINTS; i++) {
    const pb_reading *now = &pb_sense_run_status(run)->reading, before = *now;
    ok = pb_lab_look(lab, run, (i + 1) * sample_step);
    response->input[i] = now->input - before.input;
    response->output[i] = now->nodes[PB_SENSE_V] - before.nodes[PB_SENSE_V];
  }
  pb_sense_run_free(run);
  return ok;
}

static double complex gain_at(const step_response *response, double frequency) {
  double complex turn = cexp(-2 * M_PI * frequency * pb_seconds(sample_step) * (double complex)I);
  double complex input = 0, output = 0;
  for (int i = POINTS - 1; i >= 0; i--) {
    input = input * turn + response->input[i];
    output = output * turn + response->output[i];
  }
  return output / input;
}

typedef bool frequency_test(const step_response *responses, double frequency, double level);

// Where `is_below` turns from true to false.
static double bisect(frequency_test *is_below, const step_response *responses, double level,
                     double low, double high) {
  for (int i = 0; i < SEARCH_STEPS; i++) {
    double middle = sqrt(low * high);
    *(is_below(responses, middle, level) ? &low : &high) = middle;
  }
  return sqrt(low * high);
}

static bool still_rising(const step_response *response, double frequency, double unused) {
  (void)unused;
  return cabs(gain_at(response, frequency * 1.001)) > cabs(gain_at(response, frequency / 1.001));
}

static bool under_level(const step_response *response, double frequency, double level) {
  return cabs(gain_at(response, frequency)) < level;
}

static bool over_level(const step_response *response, double frequency, double level) {
  return !under_level(response, frequency, level);
}

typedef struct {
  double gain, low_hz, high_hz;
} pass_band;

static bool find_band(pb_lab *lab, const pb_trial *trial, pass_band *band) {
  step_response response;
  *band = (pass_band){0};
  if (!record_step(lab, trial, &response))
    return false;
  double centre = bisect(still_rising, &response, 0, lowest_hz, highest_hz);
  band->gain = cabs(gain_at(&response, centre));
  band->low_hz = bisect(under_level, &response, band->gain * M_SQRT1_2, lowest_hz, centre);
  band->high_hz = bisect(over_level, &response, band->gain * M_SQRT1_2, centre, highest_hz);
  return true;
}

static bool peak_gain(pb_lab *lab, const pb_trial *trial, double *value) {
  pass_band band;
  bool ok = find_band(lab, trial, &band);
  *value = band.gain;
  return ok;
}
const pb_measurement pb_peak_gain = {"peak gain", "", peak_gain, "a 1 uV step", NULL};

static bool low_corner(pb_lab *lab, const pb_trial *trial, double *value) {
  pass_band band;
  bool ok = find_band(lab, trial, &band);
  *value = band.low_hz;
  return ok;
}
const pb_measurement pb_low_corner = {"lower -3 dB point", "Hz", low_corner, "a 1 uV step", NULL};

static bool high_corner(pb_lab *lab, const pb_trial *trial, double *value) {
  pass_band band;
  bool ok = find_band(lab, trial, &band);
  *value = band.high_hz;
  return ok;
}
const pb_measurement pb_high_corner = {"upper -3 dB point", "Hz", high_corner, "a 1 uV step", NULL};

// Feedback divides the open-loop response by 1 + L.
static double complex loop_gain(const step_response *closed_and_open, double frequency) {
  return gain_at(&closed_and_open[1], frequency) / gain_at(&closed_and_open[0], frequency) - 1;
}

static bool loop_gain_over(const step_response *responses, double frequency, double level) {
  return cabs(loop_gain(responses, frequency)) > level;
}

static bool phase_margin(pb_lab *lab, const pb_trial *trial, double *value) {
  pb_trial_text set;
  pb_trial open = pb_trial_with_set(trial, &set, "gm3=0.1n,gm4=0.1n,c2=10n," PB_NO_TRIM_CURRENT);
  step_response responses[2];
  if (!record_step(lab, &open, &responses[1]) || !record_step(lab, trial, &responses[0]))
    return false;
  double crossover = bisect(loop_gain_over, responses, 1, lowest_hz, highest_hz);
  *value = 180 + carg(loop_gain(responses, crossover)) * 180 / M_PI;
  return true;
}
const pb_measurement pb_phase_margin = {"phase margin, from steps with the loop closed and open",
                                        "deg", phase_margin, "a 1 uV step", NULL};
