// The first transient analysis in an ngspice raw file, binary or ASCII. Such a file is a series of
// plots, each a text header and then its points.
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/quantity.h"
#include "core/text.h"
#include "stimulus/formats/bytes.h"
#include "stimulus/formats/lines.h"
#include "stimulus/formats/timeline.h"

typedef struct {
  int64_t variables, points; // no points: the simulator was stopped before it counted them
  bool is_binary, is_complex, is_transient;
  int64_t data_offset, data_line;
} raw_plot;

typedef struct {
  pb_lines lines;
  char *rest; // of the line
  int64_t point;
  bool has_ended;
  pb_timeline timeline;
  pb_view view;
} raw_cursor;

static bool recognises(pb_source *source) {
  pb_lines lines;
  bool found = false;
  if (pb_lines_open(&lines, source, NULL) && pb_lines_next(&lines, NULL) == PB_READ_SAMPLE &&
      pb_after(lines.text, "Title:"))
    for (int i = 0; i < 8 && !found && pb_lines_next(&lines, NULL) == PB_READ_SAMPLE; i++)
      found = pb_after(lines.text, "Plotname:") != NULL;
  pb_lines_close(&lines);
  return found;
}

static bool parse_count(const char *text, const char *what, double least, double most,
                        int64_t *count, pb_error *error) {
  double value;
  if (!pb_parse_quantity(text, &(pb_range){what, "", least, most, true}, &value, error))
    return false;
  *count = (int64_t)value;
  return true;
}

// NUMBER NAME TYPE. The first is the scale.
static bool parse_variable(pb_file *file, raw_plot *plot, int64_t index, char *text,
                           pb_error *error) {
  char *rest;
  const char *name = strtok_r(text, " \t", &rest) ? strtok_r(NULL, " \t", &rest) : NULL;
  const char *type = name ? strtok_r(NULL, " \t", &rest) : NULL;
  if (!type)
    return PB_FAIL(error, "expected the number, name and type of variable %" PRId64 " of %" PRId64,
                   index + 1, plot->variables);
  if (index == 0) {
    plot->is_transient = strcmp(type, "time") == 0 && !plot->is_complex;
    return !plot->is_transient || pb_add_channels(file, (size_t)plot->variables - 1, error);
  }
  if (plot->is_transient) {
    pb_channel *channel = &file->channels[index - 1];
    pb_copy_text(channel->name, sizeof channel->name, name);
    pb_copy_text(channel->unit, sizeof channel->unit,
                 strcmp(type, "voltage") == 0   ? "V"
                 : strcmp(type, "current") == 0 ? "A"
                 : strcmp(type, "notype") == 0  ? ""
                                                : type);
  }
  return true;
}

// `listed` counts the variables so far, and is -1 before their list.
static bool parse_header_line(pb_file *file, raw_plot *plot, char *text, int64_t *listed,
                              pb_error *error) {
  const char *rest;
  if (*listed >= 0 && *listed < plot->variables)
    return parse_variable(file, plot, (*listed)++, text, error);
  if (*listed >= 0)
    return PB_FAIL(error, "expected Binary: or Values: after the variables");
  if ((rest = pb_after(text, "No. Variables:")))
    return parse_count(rest, "the number of variables", 1, PB_MAX_CHANNELS + 1, &plot->variables,
                       error);
  if ((rest = pb_after(text, "No. Points:")))
    return parse_count(rest, "the number of points", 0, 1e13, &plot->points, error);
  if ((rest = pb_after(text, "Flags:"))) {
    plot->is_complex = strstr(rest, "complex") != NULL;
    // LTspice stores narrower numbers under the same words.
    if (strstr(rest, "forward") || strstr(rest, "unpadded"))
      return PB_FAIL(error, "only ngspice's padded raw files are read; export the trace as text");
  }
  if (pb_after(text, "Variables:")) {
    *listed = 0;
    return plot->variables > 0 || PB_FAIL(error, "the number of variables is missing");
  }
  return true;
}

static pb_read_result read_header(pb_file *file, pb_lines *lines, raw_plot *plot, pb_error *error) {
  *plot = (raw_plot){0};
  int64_t listed = -1, began = pb_lines_offset(lines);
  bool has_begun = false;
  pb_read_result result;
  while ((result = pb_lines_next(lines, error)) == PB_READ_SAMPLE) {
    char *text = pb_trim_text(lines->text);
    has_begun |= *text != '\0';
    plot->is_binary = pb_is_one_of(text, "Binary:");
    if (listed == plot->variables && (plot->is_binary || pb_is_one_of(text, "Values:"))) {
      plot->data_offset = pb_lines_offset(lines);
      plot->data_line = lines->number;
      return PB_READ_SAMPLE;
    }
    if (pb_lines_offset(lines) - began > PB_LONGEST_HEADER)
      pb_error_set(error, PB_BAD_INPUT, "the header is longer than the limit of %d bytes",
                   PB_LONGEST_HEADER);
    else if (!*text || parse_header_line(file, plot, text, &listed, error))
      continue;
    pb_lines_blame(lines, error);
    return PB_READ_ERROR;
  }
  if (result == PB_READ_END && has_begun &&
      !PB_FAIL_LINE(lines, error, "it is cut off in a header"))
    return PB_READ_ERROR;
  return result;
}

static int64_t point_bytes(const raw_plot *plot) {
  return plot->variables * (int64_t)sizeof(double) * (plot->is_complex ? 2 : 1);
}

// The next word of an ASCII plot. The next plot's title ends it.
static pb_read_result next_word(raw_cursor *cursor, const char **word, pb_error *error) {
  while (!cursor->rest || !(*word = strtok_r(cursor->rest, " \t", &cursor->rest))) {
    pb_read_result result = pb_lines_next(&cursor->lines, error);
    cursor->rest = NULL;
    if (result != PB_READ_SAMPLE)
      return result;
    if (pb_after(cursor->lines.text, "Title:"))
      return PB_READ_END;
    cursor->rest = cursor->lines.text;
  }
  return PB_READ_SAMPLE;
}

static bool pass_points(raw_cursor *cursor, raw_plot *plot, pb_error *error) {
  pb_source *source = cursor->lines.source;
  if (!plot->is_binary) {
    const char *word;
    pb_read_result result = PB_READ_SAMPLE;
    while (!plot->is_transient && result == PB_READ_SAMPLE)
      result = next_word(cursor, &word, error);
    return result != PB_READ_ERROR;
  }
  if (!pb_source_drain(source, error))
    return false;
  int64_t each = point_bytes(plot), held = each > 0 ? (source->size - plot->data_offset) / each : 0;
  if (held < plot->points)
    return PB_FAIL(
        error, "%s, byte %" PRId64 ": it is cut off after %" PRId64 " of its %" PRId64 " points",
        source->name, source->size, held, plot->points);
  if (plot->points == 0 && plot->is_transient)
    plot->points = held;
  pb_lines_seek(&cursor->lines, plot->data_offset + plot->points * point_bytes(plot));
  return true;
}

static bool find_transient(pb_file *file, raw_cursor *cursor, pb_error *error) {
  raw_plot *plot = file->layout;
  if (cursor->lines.converter)
    return PB_FAIL(error, "%s, byte 0: it is LTspice's raw format; export the trace as text",
                   file->source.name);
  for (int64_t number = 1; !plot->is_transient; number++) {
    pb_read_result result = read_header(file, &cursor->lines, plot, error);
    if (result == PB_READ_END)
      return PB_FAIL_LINE(&cursor->lines, error, "it ends without a transient analysis");
    if (result == PB_READ_SAMPLE && plot->is_transient && plot->points == 0)
      pb_add_warning(&file->info,
                     "it does not count its points, so its simulation may have stopped");
    if (result == PB_READ_ERROR || !pass_points(cursor, plot, error))
      return false;
    if (plot->is_transient && number > 1)
      pb_add_note(&file->info, "its first transient analysis is plot %" PRId64, number);
  }
  return true;
}

static void stop(void *state) {
  pb_lines_close(&((raw_cursor *)state)->lines);
}

static bool open_file(pb_file *file, const pb_recording_options *options, pb_error *error) {
  (void)options;
  raw_cursor cursor = {0};
  file->info.format = "SPICE raw";
  file->needs_survey = true;
  bool ok =
      pb_lines_open(&cursor.lines, &file->source, error) && find_transient(file, &cursor, error);
  stop(&cursor);
  return ok;
}

static double double_at(const uint8_t *bytes) {
  uint64_t bits = pb_little_endian(bytes, 4) | (uint64_t)pb_little_endian(bytes + 4, 4) << 32;
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static bool take_double(pb_file *file, raw_cursor *cursor, int64_t offset, double *value,
                        pb_error *error) {
  size_t held;
  const uint8_t *bytes =
      pb_view_at(&cursor->view, &file->source, offset, sizeof *value, &held, error);
  *value = bytes ? double_at(bytes) : 0;
  return bytes != NULL;
}

static pb_read_result binary_point(pb_file *file, raw_cursor *cursor, pb_sample *sample,
                                   pb_error *error) {
  const raw_plot *plot = file->layout;
  if (cursor->point == plot->points)
    return PB_READ_END;
  int64_t offset = plot->data_offset + cursor->point * point_bytes(plot);
  double seconds;
  pb_time stamp;
  if (!take_double(file, cursor, offset, &seconds, error) ||
      !take_double(file, cursor, offset + (int64_t)((file->chosen + 1) * sizeof(double)),
                   &sample->value, error))
    return PB_READ_ERROR;
  if (pb_stamp_of_seconds(seconds, &stamp, error) &&
      pb_timeline_place(&cursor->timeline, stamp, &sample->time, error))
    return PB_READ_SAMPLE;
  pb_error_locate(error, "%s, byte %" PRId64, file->source.name, offset);
  return PB_READ_ERROR;
}

// A point's words are its number, its time, and the value of each channel.
static bool use_word(pb_file *file, raw_cursor *cursor, size_t place, const char *word,
                     pb_sample *sample, pb_error *error) {
  if (place > 1 && place != file->chosen + 2)
    return true;
  double value = NAN;
  pb_time stamp;
  const char *end = pb_scan_number(word, 0, &value);
  if ((!end || *end) && (place < 2 || !pb_is_one_of(word, "nan|-nan|inf|-inf")))
    return PB_FAIL(error, "'%.40s' is not a number", word);
  if (place == 0 && value != (double)cursor->point)
    return PB_FAIL(error, "expected point %" PRId64 ", not '%.40s'", cursor->point, word);
  sample->value = value;
  return place != 1 || (pb_stamp_of_seconds(value, &stamp, error) &&
                        pb_timeline_place(&cursor->timeline, stamp, &sample->time, error));
}

static pb_read_result ascii_point(pb_file *file, raw_cursor *cursor, pb_sample *sample,
                                  pb_error *error) {
  const raw_plot *plot = file->layout;
  if (!cursor->lines.source) {
    if (!pb_lines_open(&cursor->lines, &file->source, error))
      return PB_READ_ERROR;
    pb_lines_seek(&cursor->lines, plot->data_offset);
    cursor->lines.lines_read = plot->data_line;
  }
  if (plot->points > 0 && cursor->point == plot->points)
    return PB_READ_END;
  for (size_t place = 0; place <= (size_t)plot->variables; place++) {
    const char *word = "";
    pb_read_result result = next_word(cursor, &word, error);
    if (result == PB_READ_ERROR || (result == PB_READ_END && plot->points == 0 && place == 0))
      return result;
    if (result == PB_READ_END || !cursor->lines.terminated)
      pb_error_set(error, PB_BAD_INPUT, "it is cut off after %" PRId64 " points", cursor->point);
    else if (use_word(file, cursor, place, word, sample, error))
      continue;
    pb_lines_blame(&cursor->lines, error);
    return PB_READ_ERROR;
  }
  return PB_READ_SAMPLE;
}

// Takes the points that follow for as long as they are in view and ordinary, at three times the
// speed.
static void take_ordinary_points(pb_file *file, raw_cursor *cursor, double scale, pb_block *block) {
  const raw_plot *plot = file->layout;
  const int64_t stride = point_bytes(plot),
                in_view = cursor->view.offset + (int64_t)cursor->view.count;
  const int64_t offset = plot->data_offset + cursor->point * stride;
  const int64_t most = pb_fewer(pb_fewer((in_view - offset) / stride, plot->points - cursor->point),
                                PB_BLOCK_SAMPLES - block->count);
  pb_timeline timeline = cursor->timeline;
  int64_t taken = 0;
  for (; taken < most; taken++) {
    const uint8_t *point = cursor->view.bytes + (offset - cursor->view.offset) + taken * stride;
    double seconds = double_at(point),
           value = double_at(point + (file->chosen + 1) * sizeof(double));
    if (!(fabs(seconds) < PB_LONGEST_S) || !isfinite(value) ||
        !pb_timeline_follows(&timeline, pb_nanoseconds(seconds)))
      break;
    block->times[block->count + taken] = timeline.placed;
    block->values[block->count + taken] = value * scale;
  }
  cursor->timeline = timeline;
  cursor->point += taken;
  block->count += taken;
}

static bool read_block(pb_file *file, void *state, pb_block *block, pb_recording_info *findings,
                       pb_error *error) {
  const raw_plot *plot = file->layout;
  raw_cursor *cursor = state;
  const double scale = pb_unit_size(pb_conversion(file, file->unit));
  while (block->count < PB_BLOCK_SAMPLES && !cursor->has_ended) {
    pb_sample sample = {0};
    pb_read_result result =
        (plot->is_binary ? binary_point : ascii_point)(file, cursor, &sample, error);
    if (result != PB_READ_SAMPLE) {
      cursor->has_ended = true;
      pb_timeline_report(&cursor->timeline, findings);
      return result == PB_READ_END;
    }
    block->times[block->count] = sample.time;
    block->values[block->count++] = isfinite(sample.value) ? sample.value * scale : NAN;
    cursor->point++;
    if (plot->is_binary)
      take_ordinary_points(file, cursor, scale, block);
  }
  return true;
}

const pb_format pb_raw_format = {.recognises = recognises,
                                 .layout_size = sizeof(raw_plot),
                                 .open = open_file,
                                 .cursor_size = sizeof(raw_cursor),
                                 .read = read_block,
                                 .stop = stop};
