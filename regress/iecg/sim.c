// `pacebench sim iecg`
#include <inttypes.h>
#include <math.h>

#include "cli/console.h"
#include "iecg/capture.h"
#include "iecg/front_end.h"
#include "measure/linearity.h"

typedef struct {
  pb_sim_job *job;
  pb_iecg_run run;
  pb_capture capture;
  double rate;
  // The rebuilt signal against the band-passed one, both as at the input, where it did not clip.
  bool rebuilds;
  double step, gain;
  pb_statistics band_passed, error;

  bool has_tone, has_linearity;
  pb_tone tone;
  pb_linearity linearity;
} simulation;

static bool record(void *state, const pb_conversion *conversion, pb_error *error) {
  simulation *sim = state;
  if (sim->job->csv.file)
    fprintf(sim->job->csv.file, "%s,%.10g,%.10g,%d\n", pb_format_time(conversion->time).text,
            conversion->input + 0.0, conversion->output + 0.0, conversion->code);
  if (sim->rebuilds && !conversion->clipped) {
    double wanted = (conversion->output - conversion->level) / sim->gain;
    pb_statistics_add(&sim->band_passed, wanted);
    pb_statistics_add(&sim->error,
                      (conversion->code - (PB_ADC_CODES - 1) / 2.0) * sim->step - wanted);
  }
  return pb_capture_add(&sim->capture, conversion, error);
}

static pb_rig *start(void *state, pb_sim_job *job, pb_error *error) {
  simulation *sim = state;
  const pb_params *params = job->params;
  pb_setup setup = pb_sim_job_setup(job);
  sim->job = job;
  sim->rate = 1 / pb_seconds(pb_iecg_period(params));
  sim->rebuilds = pb_params_get(params, "entry") == 0;
  sim->step = 2 * pb_params_get(params, "full_scale") / PB_ADC_CODES;
  sim->gain = pb_params_get(params, "gm1") / pb_params_get(params, "gm2");
  if (pb_sim_job_plays(job, "sine"))
    sim->capture = (pb_capture){.from = PB_TONE_SETTLING, .most = PB_TONE_SAMPLES};
  return pb_iecg_run_open(&sim->run, &setup, record, sim, error) ? &sim->run.rig : NULL;
}

static bool run_until(void *state, pb_time time, pb_error *error) {
  return pb_iecg_run_until(&((simulation *)state)->run, time, error);
}

static bool conclude(void *state, pb_error *error) {
  simulation *sim = state;
  const pb_capture *capture = &sim->capture;
  bool is_sine = pb_sim_job_plays(sim->job, "sine"), is_ramp = pb_sim_job_plays(sim->job, "ramp");
  if (!pb_capture_tone(capture, &sim->tone, error))
    return false;
  sim->has_tone = !isnan(sim->tone.sinad);
  sim->has_linearity =
      (is_sine || is_ramp) &&
      pb_find_linearity(capture->histogram, is_sine ? PB_FROM_SINE : PB_FROM_RAMP, &sim->linearity);
  if (capture->clipped > 0)
    pb_note("warning: %" PRId64 " of %" PRId64 " samples were past full scale, and clipped",
            capture->clipped, capture->codes.count);
  if (2 * capture->late > capture->codes.count)
    pb_note("warning: most conversions had a late bit: the input rests on a threshold, or the "
            "comparator is too slow for the clock");
  if (is_sine && !sim->has_tone)
    pb_note("warning: no SINAD: the codes hold fewer than 64 samples or two cycles of a tone");
  if (is_ramp && sim->has_linearity && sim->rebuilds)
    pb_note("warning: the amplifier's high-pass bends a ramp, and its INL; try --set entry=adc");
  return true;
}

static void summarise(const void *state, FILE *file) {
  const simulation *sim = state;
  const pb_statistics *codes = &sim->capture.codes;
  const pb_tone *tone = &sim->tone;
  const pb_linearity *linearity = &sim->linearity;
  pb_print_result(file, "conversions",
                  "%" PRId64 ": %" PRId64 " clipped, %" PRId64 " with a late bit", codes->count,
                  sim->capture.clipped, sim->capture.late);
  if (codes->count > 1)
    pb_print_result(file, "codes", "from %.0f to %.0f, mean %.2f, sigma %.2f", codes->least,
                    codes->most, codes->mean, pb_statistics_sigma(codes));
  if (sim->error.count > 1)
    pb_print_result(file, "rebuilt signal", "off by %s rms and %s at most, of %s rms",
                    pb_format_digits(pb_statistics_rms(&sim->error), 3, "V").text,
                    pb_format_digits(fmax(sim->error.most, -sim->error.least), 3, "V").text,
                    pb_format_digits(pb_statistics_rms(&sim->band_passed), 3, "V").text);
  if (sim->has_tone) {
    pb_print_result(file, "tone", "%.1f codes at %s, by %s", tone->sine.amplitude,
                    pb_format_digits(tone->sine.frequency * sim->rate, 4, "Hz").text,
                    tone->coherent ? "FFT" : "a sine fit");
    pb_print_result(file, "SINAD", "%.2f dB, which is %.2f bits", tone->sinad, tone->enob);
    pb_print_result(file, "SNR, THD, SFDR", "%.2f, %.2f, %.2f dB", tone->snr, tone->thd,
                    tone->sfdr);
  }
  if (sim->has_linearity)
    pb_print_result(file, "DNL, INL", "%+.2f to %+.2f, %+.2f to %+.2f LSB; %d codes missing",
                    linearity->least_dnl, linearity->most_dnl, linearity->least_inl,
                    linearity->most_inl, linearity->missing_codes);
}

static json_t *describe_tone(const pb_tone *tone, double rate) {
  return json_pack("{so so sb so so so so so}", "frequency_hz",
                   pb_json_number(tone->sine.frequency * rate), "amplitude_lsb",
                   pb_json_number(tone->sine.amplitude), "coherent", tone->coherent, "sinad_db",
                   pb_json_number(tone->sinad), "snr_db", pb_json_number(tone->snr), "thd_db",
                   pb_json_number(tone->thd), "sfdr_db", pb_json_number(tone->sfdr), "enob",
                   pb_json_number(tone->enob));
}

static json_t *describe_linearity(const pb_linearity *found) {
  return json_pack("{so so so so si so so}", "dnl_min_lsb", pb_json_number(found->least_dnl),
                   "dnl_max_lsb", pb_json_number(found->most_dnl), "inl_min_lsb",
                   pb_json_number(found->least_inl), "inl_max_lsb", pb_json_number(found->most_inl),
                   "missing_codes", found->missing_codes, "dnl_lsb",
                   pb_json_numbers(found->dnl, PB_ADC_CODES), "inl_lsb",
                   pb_json_numbers(found->inl, PB_ADC_CODES));
}

static void describe(const void *state, json_t *run) {
  const simulation *sim = state;
  const pb_capture *capture = &sim->capture;
  json_object_update_new(
      run, json_pack("{so sI sI sI so}", "rate_hz", pb_json_number(sim->rate), "conversions",
                     (json_int_t)capture->codes.count, "clipped", (json_int_t)capture->clipped,
                     "late", (json_int_t)capture->late, "codes", pb_json_spread(&capture->codes)));
  if (sim->error.count > 0)
    json_object_set_new(
        run, "rebuilt",
        json_pack("{so so so}", "error_rms_v", pb_json_number(pb_statistics_rms(&sim->error)),
                  "error_max_v", pb_json_number(fmax(sim->error.most, -sim->error.least)),
                  "signal_rms_v", pb_json_number(pb_statistics_rms(&sim->band_passed))));
  if (sim->has_tone)
    json_object_set_new(run, "tone", describe_tone(&sim->tone, sim->rate));
  if (sim->has_linearity)
    json_object_set_new(run, "linearity", describe_linearity(&sim->linearity));
  json_object_set_new(run, "histogram", pb_json_counts(capture->histogram, PB_ADC_CODES));
}

static void close_simulation(void *state) {
  simulation *sim = state;
  pb_rig_close(&sim->run.rig);
  pb_capture_free(&sim->capture);
}

const pb_front_end pb_iecg_front_end = {
    .name = "iecg",
    .bench = PB_IECG_BENCH,
    .shown_param = "dac",
    .default_duration = 3 * PB_SECOND,
    .csv_heading = "time_s,in_v,out_v,code",
    .layout = "tb/iecg/pb_iecg_tb.gtkw",
    .view_from = 9850 * PB_MICROSECOND,
    .view_to = 11200 * PB_MICROSECOND,
    .state_size = sizeof(simulation),
    .start = start,
    .run_until = run_until,
    .conclude = conclude,
    .summarise = summarise,
    .describe = describe,
    .close = close_simulation,
    .die_test = &pb_iecg_die_test,
};
