// `sim activity`, and the production test of `mc activity`.
#include <math.h>

#include "activity/activity.h"
#include "filter/sim.h"

const pb_filter pb_activity_filter = {"activity",         PB_ACTIVITY_BENCH,   "g",           1e-3,
                                      8 * PB_MILLISECOND, 47 * PB_MILLISECOND, 6 * PB_SECOND, true};

enum { PASSES, DEAF, OFFSET };

static const pb_cause causes[] = {
    [PASSES] = {"pass", "passes"},
    [DEAF] = {"dead_zone", "0.007 g is lost in the rectifier's dead zone"},
    [OFFSET] = {"offset", "its output offset is over limit.offset"},
};

static const pb_figure figures[] = {
    {"gain_v_per_g", "peak gain", "V/g", 1, false},
    {"centre_hz", "centre", "Hz", 1, false},
    {"offset_v", "output offset", "mV", 1e3, false},
    {"least_rise_v", "rise for 0.007 g", "mV", 1e3, false},
    {"noise_v", "noise", "uV", 1e6, false},
    {"mean_window_v", "mean window", "mV", 1e3, false},
    {.key = "at_rail_s"},
    {.key = "supply_current_a"},
};

static bool test(const pb_setup *setup, pb_time duration, const void *shared, pb_die_result *result,
                 pb_error *error) {
  (void)shared;
  const double least_g = 0.007, least_rise = 10e-6, noise_seconds = 60;
  pb_probe probe = pb_probe_of(&pb_activity_filter, setup, error);
  pb_playback played;
  pb_step_response response;
  double offset, rise, noise = NAN, noise_error;
  if (!pb_play(&probe, setup->stimulus, 0, duration, &played) ||
      !pb_record_step(&probe, &response) || !pb_record_rest(&probe, &offset) ||
      !pb_record_window_rise(&probe, least_g, &rise) ||
      (setup->die.noise && !pb_record_sensor_noise(&probe, noise_seconds, &noise, &noise_error)))
    return false;
  pb_band band = pb_find_band(&response);
  *result = (pb_die_result){
      .cause = rise < least_rise                                             ? DEAF
               : fabs(offset) > pb_params_get(setup->params, "limit.offset") ? OFFSET
                                                                             : PASSES,
      .figures = {band.gain, band.centre_hz, offset, rise, noise,
                  played.windows.count > 0 ? played.windows.mean : NAN,
                  pb_seconds(played.last.at_rail), played.last.charge / pb_seconds(duration)}};
  return true;
}

static const pb_die_test die_test = {
    .causes = causes,
    .cause_count = PB_COUNT(causes),
    .figures = figures,
    .figure_count = PB_COUNT(figures),
    .test = test,
};

const pb_front_end pb_activity_front_end = {
    .name = "activity",
    .bench = PB_ACTIVITY_BENCH,
    .shown_param = "supply",
    .default_duration = 15 * PB_SECOND,
    .csv_heading = "time_s,in_g,out_v",
    .csv_step = 10 * PB_MILLISECOND,
    .traces = {{"acceleration", "g", false},
               {"band-pass output", "V", false},
               {"held window", "V", true}},
    .layout = "tb/activity/pb_activity_tb.gtkw",
    .view_to = 9500 * PB_MILLISECOND,
    .die_test = &die_test,
    PB_FILTER_SIM(pb_activity_filter),
};
