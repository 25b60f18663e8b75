// Searches for the least input that makes the channel sense.
#include <math.h>

#include "sense/measurements.h"

enum { SEARCH_STEPS = 17, HIGHEST_GAIN = 31 };
static const double least_amplitude = 10e-6, most_amplitude = 30e-3;

// A Tokyo pulse if `frequency` is 0.
static pb_trial with_amplitude(const pb_trial *trial, pb_trial_text *input, double frequency,
                               double amplitude) {
  pb_trial changed = frequency > 0
                         ? pb_trial_with_input(trial, input, "sine:amplitude=%g,frequency=%g",
                                               amplitude, frequency)
                         : pb_trial_with_input(trial, input, "tokyo:amplitude=%g", amplitude);
  changed.duration = frequency > 0 ? 0.2 : 0.06;
  return changed;
}

// NaN if even the largest input is not detected.
static bool search(pb_lab *lab, const pb_trial *trial, double frequency, double polarity,
                   double *value) {
  double missed = least_amplitude, detected = most_amplitude;
  for (int i = 0; i < SEARCH_STEPS; i++) {
    double middle = sqrt(missed * detected);
    pb_trial_text input;
    pb_trial attempt = with_amplitude(trial, &input, frequency, polarity * middle);
    pb_trial_outcome outcome;
    if (!pb_lab_run(lab, &attempt, &outcome))
      return false;
    *(outcome.status.detections > 0 ? &detected : &missed) = middle;
  }
  *value = detected < most_amplitude ? detected : NAN;
  return true;
}

static bool least_pulse(pb_lab *lab, const pb_trial *trial, double *value) {
  return search(lab, trial, 0, trial->argument, value);
}
const pb_measurement pb_least_pulse = {"least Tokyo pulse detected, by bisection", "V", least_pulse,
                                       "single Tokyo pulses", "polarity "};

static bool least_tone(pb_lab *lab, const pb_trial *trial, double *value) {
  return search(lab, trial, trial->argument, 1, value);
}
const pb_measurement pb_least_tone = {"least sine that is sensed, by bisection", "V", least_tone,
                                      "sines of 200 ms", "frequency in Hz "};

static bool rise_at_least_pulse(pb_lab *lab, const pb_trial *trial, double *value) {
  if (!least_pulse(lab, trial, value))
    return false;
  pb_trial_text input;
  pb_trial least = with_amplitude(trial, &input, 0, trial->argument * *value);
  return isnan(*value) || pb_output_rise.measure(lab, &least, value);
}
const pb_measurement pb_rise_at_least_pulse = {"rise of v for the least pulse detected", "V",
                                               rise_at_least_pulse, "single Tokyo pulses",
                                               "polarity "};

static bool sweep_gain(pb_lab *lab, const pb_trial *trial, double *thresholds) {
  for (int gain = 0; gain <= HIGHEST_GAIN; gain++) {
    pb_trial_text set;
    pb_trial at_gain = pb_trial_with_set(trial, &set, "gain=%d", gain);
    if (!least_pulse(lab, &at_gain, &thresholds[gain]))
      return false;
  }
  return true;
}

static bool threshold_count(pb_lab *lab, const pb_trial *trial, double *value) {
  double thresholds[HIGHEST_GAIN + 1];
  if (!sweep_gain(lab, trial, thresholds))
    return false;
  *value = 0;
  for (int gain = 0; gain <= HIGHEST_GAIN; gain++)
    *value += !isnan(thresholds[gain]) && (gain == 0 || thresholds[gain] != thresholds[gain - 1]);
  return true;
}
const pb_measurement pb_threshold_count = {"distinct thresholds over the 32 gain codes", "",
                                           threshold_count, "single Tokyo pulses", "polarity "};

static bool threshold_ratio(pb_lab *lab, const pb_trial *trial, double *value) {
  pb_trial_text low_set, high_set;
  pb_trial low = pb_trial_with_set(trial, &low_set, "gain=1");
  pb_trial high = pb_trial_with_set(trial, &high_set, "gain=%d", HIGHEST_GAIN);
  double least;
  if (!least_pulse(lab, &low, value) || !least_pulse(lab, &high, &least))
    return false;
  *value /= least;
  return true;
}
const pb_measurement pb_threshold_ratio = {"threshold at gain 1 over that at gain 31", "",
                                           threshold_ratio, "single Tokyo pulses", "polarity "};

static bool threshold_law_error(pb_lab *lab, const pb_trial *trial, double *value) {
  double thresholds[HIGHEST_GAIN + 1];
  if (!sweep_gain(lab, trial, thresholds))
    return false;
  *value = 0;
  for (int gain = 1; gain < HIGHEST_GAIN && !isnan(*value); gain++) {
    double error =
        100 * fabs(thresholds[gain] * gain / (thresholds[HIGHEST_GAIN] * HIGHEST_GAIN) - 1);
    if (!(error <= *value))
      *value = error;
  }
  for (int gain = 1; gain <= HIGHEST_GAIN; gain++) {
    pb_lab_add_detail(lab, "%d: %.1f uV", gain, 1e6 * thresholds[gain]);
    pb_keep_point(lab->evidence, "threshold", gain, thresholds[gain]);
  }
  return true;
}
const pb_measurement pb_threshold_law_error = {
    "worst departure of the threshold from 1/gain, over every gain", "%", threshold_law_error,
    "single Tokyo pulses", "polarity "};
