// How pure the codes of a tone are.
#include "iecg/lab.h"

static bool analyse(pb_lab *lab, const pb_trial *trial, pb_tone *tone) {
  pb_capture capture = {.from = PB_TONE_SETTLING, .kept.most = PB_TONE_SAMPLES};
  *tone = (pb_tone){0};
  bool ok = pb_lab_convert(lab, trial, pb_capture_add, &capture, NULL) &&
            pb_capture_tone(&capture, tone, &lab->error);
  snprintf(lab->detail, sizeof lab->detail, "by %s; %d samples clipped",
           tone->coherent ? "FFT" : "a sine fit", (int)capture.clipped);
  pb_tail_free(&capture.kept);
  return ok;
}

#define OF_THE_TONE(field, description, unit)                                                      \
  static bool field(pb_lab *lab, const pb_trial *trial, double *value) {                           \
    pb_tone tone;                                                                                  \
    bool ok = analyse(lab, trial, &tone);                                                          \
    *value = tone.field;                                                                           \
    return ok;                                                                                     \
  }                                                                                                \
  const pb_measurement pb_##field = {description, unit, field, "zero", NULL}

OF_THE_TONE(sinad, "SINAD", "dB");
OF_THE_TONE(snr, "SNR", "dB");
OF_THE_TONE(thd, "THD, up to the tenth harmonic", "dB");
OF_THE_TONE(sfdr, "SFDR", "dB");
OF_THE_TONE(enob, "effective bits", "");

static bool gain_over_linear(pb_lab *lab, const pb_trial *trial, double *value) {
  pb_trial_text set;
  pb_trial linear = pb_trial_with_set(trial, &set, "dac=linear");
  double linear_sinad;
  if (!sinad(lab, &linear, &linear_sinad) || !sinad(lab, trial, value))
    return false;
  snprintf(lab->detail, sizeof lab->detail, "%.2f dB against %.2f dB", *value, linear_sinad);
  *value -= linear_sinad;
  return true;
}
const pb_measurement pb_gain_over_linear = {"SINAD, less that with the linear DAC", "dB",
                                            gain_over_linear, "zero", NULL};
