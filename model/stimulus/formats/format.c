#include "stimulus/formats/format.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "core/error.h"
#include "core/quantity.h"
#include "core/text.h"

static const double standard_gravity = 9.80665;
// Times in a file are rounded, so the rate that they give is not exact.
static const double rate_agreement = 1e-3;

pb_signal_kind pb_unit_kind(const char *unit, double *factor) {
  int scale;
  // "MV" in a header is a shouted millivolt or a megavolt: neither is safe to take.
  bool volts = pb_scan_unit(unit, "V", &scale) && scale <= 0;
  if (volts || (pb_scan_unit(unit, "g", &scale) && scale <= 0)) {
    *factor = pow(10, scale);
    return volts ? PB_VOLTAGE : PB_ACCELERATION;
  }
  *factor = 1 / standard_gravity;
  return strcmp(unit, "m/s2") == 0 || strcmp(unit, "m/s^2") == 0 || strcmp(unit, "m/s\u00b2") == 0
             ? PB_ACCELERATION
             : PB_ANY_KIND;
}

static bool fits(pb_signal_kind kind, pb_signal_kind wanted) {
  return kind != PB_ANY_KIND && (wanted == PB_ANY_KIND || kind == wanted);
}

static size_t first_that_fits(const pb_channel *channels, size_t count, pb_signal_kind wanted) {
  double factor;
  for (size_t i = 0; i < count; i++)
    if (!*channels[i].unit || fits(pb_unit_kind(channels[i].unit, &factor), wanted))
      return i;
  return 0;
}

// A name wins over a number, and an exact name over one in another case.
static bool find_channel(const pb_channel *channels, size_t count, const char *wanted,
                         size_t *chosen, pb_error *error) {
  for (int exact = 1; exact >= 0; exact--)
    for (*chosen = 0; *chosen < count; ++*chosen)
      if ((exact ? strcmp : strcasecmp)(channels[*chosen].name, wanted) == 0)
        return true;
  double number;
  if (*wanted && !wanted[strspn(wanted, "0123456789")] && pb_scan_number(wanted, 0, &number) &&
      number >= 1 && number <= (double)count) {
    *chosen = (size_t)number - 1;
    return true;
  }
  const char *names[PB_MAX_CHANNELS] = {0};
  for (size_t i = 0; i < count; i++)
    names[i] = channels[i].name;
  return PB_FAIL_UNKNOWN(error, "channel", wanted, names, count);
}

static bool settle_unit(const pb_channel *channel, const pb_recording_options *options,
                        const char *fallback, pb_recording_info *info, double *factor,
                        pb_error *error) {
  const char *given = options->unit && *options->unit ? options->unit : NULL;
  double given_factor = 0;
  pb_signal_kind given_kind = given ? pb_unit_kind(given, &given_factor) : PB_ANY_KIND;
  if (given && given_kind == PB_ANY_KIND)
    return PB_FAIL(error, "unknown unit '%s'. Valid: V, mV, uV, nV, g, mg, m/s2", given);
  const char *unit = *channel->unit ? channel->unit : given ? given : fallback;
  if (!unit)
    return PB_FAIL(error, "channel '%s' has no unit; give one, such as --unit mV", channel->name);
  info->kind = pb_unit_kind(unit, factor);
  if (!fits(info->kind, options->kind))
    return PB_FAIL(error, "channel '%s' is in %s, which is not %s", channel->name, unit,
                   options->kind == PB_VOLTAGE        ? "a voltage"
                   : options->kind == PB_ACCELERATION ? "an acceleration"
                                                      : "a voltage or an acceleration");
  if (given && (given_kind != info->kind || given_factor != *factor))
    return PB_FAIL(error, "channel '%s' is in %s, not %s; leave out --unit", channel->name, unit,
                   given);
  pb_copy_text(info->unit, sizeof info->unit, unit);
  return true;
}

bool pb_choose_channel(const pb_channel *channels, size_t count,
                       const pb_recording_options *options, const char *fallback_unit,
                       pb_recording_info *info, size_t *chosen, double *factor, pb_error *error) {
  if (count == 0)
    return PB_FAIL(error, "there is no signal in it");
  if (options->channel && *options->channel) {
    if (!find_channel(channels, count, options->channel, chosen, error))
      return false;
  } else {
    *chosen = first_that_fits(channels, count, options->kind);
    if (count > 1)
      pb_add_note(info, "no channel was chosen, so this is the first that fits");
  }
  pb_copy_text(info->channel, sizeof info->channel, channels[*chosen].name);
  return settle_unit(&channels[*chosen], options, fallback_unit, info, factor, error);
}

bool pb_settle_rate(double in_file, double given, double *rate, pb_error *error) {
  static const pb_range range = {"sample rate", "Hz", PB_LOWEST_RATE, PB_HIGHEST_RATE, false};
  *rate = in_file != 0 ? in_file : given;
  if (*rate == 0)
    return PB_FAIL(error, "it has no time column and no sample rate; give one, such as --rate 1k");
  if (given != 0 && !(fabs(given - *rate) <= rate_agreement * *rate))
    return PB_FAIL(error, "its sample rate is %g Hz, not %g Hz; leave out --rate", *rate, given);
  return pb_check_range(*rate, &range, error);
}

bool pb_describe_even_samples(pb_recording_info *info, double rate, int64_t samples,
                              pb_error *error) {
  if (samples == 0)
    return PB_FAIL(error, "there are no samples in it");
  if ((double)samples / rate > PB_LONGEST_S)
    return PB_FAIL(error, "it lasts longer than the limit of %.0f s", PB_LONGEST_S);
  info->rate = info->frame_rate = rate;
  info->samples = samples;
  info->duration = pb_sample_time(samples, rate);
  return true;
}

void pb_add_note(pb_recording_info *info, const char *note) {
  size_t used = strlen(info->note);
  snprintf(info->note + used, sizeof info->note - used, "%s%s", used ? "; " : "", note);
}
