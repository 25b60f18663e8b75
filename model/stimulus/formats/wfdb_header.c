#include "stimulus/formats/wfdb_header.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/quantity.h"
#include "core/text.h"
#include "stimulus/formats/lines.h"

enum { MOST_SAMPLES_PER_FRAME = 65536, FIELDS_BEFORE_DESCRIPTION = 8 };
static const double default_gain = 200;
static const int64_t largest_count = INT64_C(1) << 44, largest_sample = INT64_C(1) << 32;

// Cuts the next field off `rest`; "" at the end of the line.
static char *take_field(char **rest) {
  char *field = *rest + strspn(*rest, " \t");
  *rest = field + strcspn(field, " \t");
  if (**rest)
    *(*rest)++ = '\0';
  return field;
}

// Returns what follows the number, or NULL if there is none in range.
static const char *scan_integer(const char *text, int64_t least, int64_t most, int64_t *value) {
  char *end;
  *value = strtoll(text, &end, 10);
  return end != text && *value >= least && *value <= most ? end : NULL;
}

// An empty field leaves `value` alone.
static bool parse_integer(const char *field, const char *what, int64_t least, int64_t most,
                          int64_t *value, pb_error *error) {
  const char *end = *field ? scan_integer(field, least, most, value) : field;
  if (!end || *end)
    return PB_FAIL(error, "%s '%.40s' is not a whole number from %" PRId64 " to %" PRId64, what,
                   field, least, most);
  return true;
}

// NAME[/SEGMENTS] SIGNALS [RATE[/COUNTER[(BASE)]] [FRAMES [TIME [DATE]]]]
static bool parse_record_line(char *rest, pb_wfdb_header *header, pb_error *error) {
  if (strchr(take_field(&rest), '/'))
    return PB_FAIL(error, "multi-segment records are not supported; name one segment's header");
  int64_t count = 0;
  if (!parse_integer(take_field(&rest), "the number of signals", 1, PB_MAX_CHANNELS, &count, error))
    return false;
  if (count == 0)
    return PB_FAIL(error, "the number of signals is missing");
  header->count = (size_t)count;
  const char *rate = take_field(&rest);
  const char *end = pb_scan_number(rate, 0, &header->frame_rate);
  if (*rate && (!end || (*end && *end != '/') || header->frame_rate <= 0))
    return PB_FAIL(error, "the sample rate '%.40s' is not a positive number", rate);
  return parse_integer(take_field(&rest), "the number of samples", 0, largest_count,
                       &header->frames, error);
}

// FORMAT[xSAMPLES][:SKEW][+OFFSET]
static bool parse_format(const char *field, pb_wfdb_signal *signal, pb_error *error) {
  const char *at = scan_integer(field, 0, 999, &signal->format);
  if (at && *at == 'x')
    at = scan_integer(at + 1, 1, MOST_SAMPLES_PER_FRAME, &signal->samples_per_frame);
  if (at && *at == ':')
    at = scan_integer(at + 1, 0, largest_count, &signal->skew);
  if (at && *at == '+')
    at = scan_integer(at + 1, 0, largest_count, &signal->byte_offset);
  return at && !*at ? true : PB_FAIL(error, "'%.40s' is not a storage format", field);
}

// GAIN[(BASELINE)][/UNIT]
static bool parse_gain(const char *field, pb_wfdb_signal *signal, pb_channel *channel,
                       pb_error *error) {
  const char *at = *field ? pb_scan_number(field, 0, &signal->gain) : field;
  if (at && *at == '(') {
    at = scan_integer(at + 1, -largest_sample, largest_sample, &signal->baseline);
    at = at && *at == ')' ? at + 1 : NULL;
  }
  if (!at || (*at && *at != '/') || (signal->gain != 0 && fabs(signal->gain) < 1e-12))
    return PB_FAIL(error, "'%.40s' is not a gain, such as 200(1024)/mV", field);
  if (*at)
    pb_copy_text(channel->unit, sizeof channel->unit, at + 1);
  if (signal->gain == 0)
    signal->gain = default_gain;
  return true;
}

// FILE FORMAT [GAIN [BITS [ZERO [FIRST [CHECKSUM [BLOCK [DESCRIPTION]]]]]]]
static bool parse_signal_line(char *rest, pb_wfdb_signal *signal, pb_channel *channel,
                              pb_error *error) {
  static const char *const numbers[] = {"the resolution", "the zero level", "the first value",
                                        "the checksum", "the block size"};
  if (!pb_copy_text(signal->file, sizeof signal->file, take_field(&rest)))
    return PB_FAIL(error, "the signal file's name is too long");
  if (!parse_format(take_field(&rest), signal, error))
    return false;
  const char *gain = take_field(&rest);
  int64_t values[PB_COUNT(numbers)] = {0};
  for (size_t i = 0; i < PB_COUNT(numbers); i++)
    if (!parse_integer(take_field(&rest), numbers[i], -largest_sample, largest_sample, &values[i],
                       error))
      return false;
  signal->baseline = values[1];
  if (*pb_trim_text(rest))
    pb_copy_text(channel->name, sizeof channel->name, pb_trim_text(rest));
  return parse_gain(gain, signal, channel, error);
}

// Not counting a description.
static size_t count_fields(const char *text) {
  size_t count = 0;
  for (; *text && count < FIELDS_BEFORE_DESCRIPTION; count++) {
    text += strcspn(text, " \t");
    text += strspn(text, " \t");
  }
  return count;
}

static bool parse_lines(pb_lines *lines, pb_wfdb_header *header, pb_error *error) {
  size_t described = 0, fields_above = 0;
  while (header->count == 0 || described < header->count) {
    pb_read_result result = pb_lines_next(lines, error);
    if (result == PB_READ_ERROR)
      return false;
    if (result == PB_READ_END && header->count == 0)
      return PB_FAIL(error, "%s: it has no record line", lines->path);
    if (result == PB_READ_END)
      return PB_FAIL_LINE(lines, error, "it is cut off after %zu of its %zu signals", described,
                          header->count);
    char *text = pb_trim_text(lines->text);
    if (!*text || *text == '#')
      continue;
    if (header->count == 0) {
      if (!parse_record_line(text, header, error))
        return pb_lines_blame(lines, error);
      continue;
    }
    pb_wfdb_signal *signal = &header->signals[described];
    pb_channel *channel = &header->channels[described++];
    *signal = (pb_wfdb_signal){.line = lines->number, .samples_per_frame = 1};
    snprintf(channel->name, sizeof channel->name, "%zu", described);
    // Fields are optional, so a line cut short would read with a wrong gain or zero level.
    if (!lines->terminated && count_fields(text) < fields_above)
      return PB_FAIL_LINE(lines, error, "it is cut off inside this line");
    fields_above = count_fields(text);
    if (!parse_signal_line(text, signal, channel, error))
      return pb_lines_blame(lines, error);
  }
  return true;
}

bool pb_wfdb_read_header(const char *path, pb_wfdb_header *header, pb_error *error) {
  pb_lines *lines = pb_allocate(sizeof *lines, error);
  if (!lines)
    return false;
  bool ok = pb_lines_open(lines, path, error) && parse_lines(lines, header, error);
  pb_lines_close(lines);
  free(lines);
  return ok;
}
