// `sim lowpass`, and the production test of `mc lowpass`.
#include <math.h>

#include "filter/sim.h"
#include "lowpass/lowpass.h"

const pb_filter pb_lowpass_filter = {"lowpass",
                                     PB_LOWPASS_BENCH,
                                     "V",
                                     1e-3,
                                     50 * PB_MICROSECOND,
                                     937 * PB_MICROSECOND,
                                     40 * PB_MILLISECOND,
                                     false};

enum { PASSES, DISTORTS, OFF_CORNER };

static const pb_cause causes[] = {
    [PASSES] = {"pass", "passes"},
    [DISTORTS] = {"high_thd", "its THD is over limit.thd"},
    [OFF_CORNER] = {"off_corner", "its corner misses the nominal one by more than limit.corner"},
};

static const pb_figure figures[] = {
    {"corner_hz", "corner", "Hz", 1, false},
    {"gain_500hz_db", "gain at 500 Hz", "dB", 1, false},
    {"delay_s", "group delay", "ms", 1e3, false},
    {"thd", "THD", "%", 100, false},
    {"noise_v", "noise", "uV", 1e6, false},
    {"dynamic_range_db", "dynamic range", "dB", 1, false},
    {"offset_v", "offset", "mV", 1e3, false},
    {"out_sigma_v", "sigma of the output", "mV", 1e3, false},
    {.key = "supply_current_a"},
};

static bool find_nominal_corner(pb_sim_job *job, void *corner, pb_error *error) {
  pb_probe probe = pb_probe_of(&pb_lowpass_filter, &(pb_setup){.params = job->params}, error);
  pb_step_response response;
  bool ok = pb_record_step(&probe, &response);
  *(double *)corner = pb_find_band(&response).high_hz;
  return ok;
}

static bool test(const pb_setup *setup, pb_time duration, const void *nominal_corner,
                 pb_die_result *result, pb_error *error) {
  const double noise_seconds = 2, one_percent_db = -40;
  pb_probe probe = pb_probe_of(&pb_lowpass_filter, setup, error);
  pb_playback played;
  pb_step_response response;
  pb_tone tone;
  double offset, largest, noise = NAN, noise_error;
  if (!pb_play(&probe, setup->stimulus, 0, duration, &played) ||
      !pb_record_step(&probe, &response) ||
      !pb_record_tone(&probe, PB_LOWPASS_TONE_V, PB_LOWPASS_TONE_HZ, &tone) ||
      !pb_find_amplitude(&probe, PB_LOWPASS_TONE_HZ, one_percent_db, PB_LOWPASS_TONE_V, &largest) ||
      !pb_record_rest(&probe, &offset) ||
      (setup->die.noise && !pb_record_noise(&probe, noise_seconds, 1 / noise_seconds,
                                            PB_LOWPASS_BAND_HZ, &noise, &noise_error)))
    return false;
  double corner = pb_find_band(&response).high_hz, thd = pow(10, tone.thd / 20);
  bool is_on_corner = fabs(corner / *(const double *)nominal_corner - 1) <=
                      pb_params_get(setup->params, "limit.corner");
  *result = (pb_die_result){.cause = !(thd <= pb_params_get(setup->params, "limit.thd")) ? DISTORTS
                                     : is_on_corner                                      ? PASSES
                                                    : OFF_CORNER,
                            .figures = {corner, 20 * log10(cabs(pb_gain_at(&response, 500))),
                                        pb_group_delay_at(&response, 0), thd, noise,
                                        pb_decibels_over_noise(largest, noise), offset,
                                        pb_statistics_sigma(&played.output),
                                        played.last.charge / pb_seconds(duration)}};
  return true;
}

static const pb_die_test die_test = {
    .causes = causes,
    .cause_count = PB_COUNT(causes),
    .figures = figures,
    .figure_count = PB_COUNT(figures),
    .shared_size = sizeof(double),
    .prepare = find_nominal_corner,
    .test = test,
};

const pb_front_end pb_lowpass_front_end = {
    .name = "lowpass",
    .bench = PB_LOWPASS_BENCH,
    .shown_param = "bias",
    .default_duration = 3 * PB_SECOND,
    .csv_heading = "time_s,in_v,out_v",
    .csv_step = 100 * PB_MICROSECOND,
    .traces = {{"input", "V", false}, {"output", "V", false}},
    .longest_plot_step = 730 * PB_MICROSECOND,
    .layout = "tb/lowpass/pb_lowpass_tb.gtkw",
    .view_to = 600 * PB_MILLISECOND,
    .die_test = &die_test,
    PB_FILTER_SIM(pb_lowpass_filter),
};
