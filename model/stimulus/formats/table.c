// CSV and other text columns. Opening reads the file once, so that a fault in its last row is
// found before a simulation starts.
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/error.h"
#include "core/quantity.h"
#include "core/text.h"
#include "stimulus/formats/lines.h"
#include "stimulus/formats/table_syntax.h"

enum { NO_COLUMN = PB_MAX_COLUMNS };
static const double largest_value = 1e12;

typedef struct {
  pb_lines lines;
  pb_row row;
  char separator;
  int64_t lines_before_data;
  double stated_rate; // by a comment
  char stated_unit[32];
  bool has_headings;
  size_t columns, time_column, value_column;
  double seconds_per_unit, unit_factor, rate;

  int64_t rows; // read so far
  double first_time;
  pb_time last_time;
} table_reader;

// Such as "# Sampling Rate (Hz):= 1000.00" and "# Units: mV".
static void read_comment(table_reader *reader, char *comment) {
  char *mark = strpbrk(comment, ":=");
  if (!mark)
    return;
  char *value = pb_trim_text(mark + strspn(mark, ":="));
  *mark = '\0';
  const char *key = pb_trim_text(comment);
  const pb_range any_rate = {key, "Hz", PB_LOWEST_RATE, PB_HIGHEST_RATE, false};
  if (strcasecmp(key, "sampling rate (hz)") == 0 || strcasecmp(key, "sampling rate") == 0 ||
      strcasecmp(key, "sample rate") == 0)
    pb_parse_quantity(value, &any_rate, &reader->stated_rate, NULL);
  else if (strcasecmp(key, "units") == 0 || strcasecmp(key, "unit") == 0)
    pb_copy_text(reader->stated_unit, sizeof reader->stated_unit, value);
}

// Passes over comments and blank rows. The first row settles the separator.
static pb_read_result next_row(table_reader *reader, pb_error *error) {
  pb_read_result result;
  while ((result = pb_lines_next(&reader->lines, error)) == PB_READ_SAMPLE) {
    char *text = reader->lines.text, *start = text + strspn(text, " \t");
    if (pb_is_comment(start) && !reader->separator)
      read_comment(reader, start + 1);
    if (pb_is_comment(start) || !*start || reader->lines.number <= reader->lines_before_data)
      continue;
    if (!reader->separator)
      reader->separator = pb_find_separator(text);
    if (!pb_split_row(text, reader->separator, &reader->row, error)) {
      pb_lines_blame(&reader->lines, error);
      return PB_READ_ERROR;
    }
    if (reader->row.count > 0)
      break;
  }
  return result;
}

// A first row with a number in it is data, even if a cell of it is damaged.
static bool is_heading_row(const table_reader *reader) {
  double value;
  for (size_t i = 0; i < reader->row.count; i++)
    if (pb_parse_cell(reader->row.cells[i], reader->separator, &value) ||
        strcasecmp(reader->row.cells[i], "nan") == 0)
      return false;
  return true;
}

// Takes the time column out, and leaves the channels in `channels`.
static size_t name_columns(table_reader *reader, const pb_recording_options *options,
                           pb_channel *channels, pb_recording_info *info) {
  bool first_is_time = !reader->has_headings && reader->columns > 1 && options->rate == 0 &&
                       reader->stated_rate == 0;
  size_t count = 0;
  for (size_t column = 0; column < reader->columns; column++) {
    pb_channel *channel = &channels[count];
    if (reader->has_headings)
      pb_parse_heading(reader->row.cells[column], channel);
    else
      snprintf(channel->name, sizeof channel->name, "%zu", count + 1);
    if (reader->time_column == NO_COLUMN && (first_is_time || pb_is_time_heading(channel))) {
      reader->time_column = column;
      reader->seconds_per_unit = *channel->unit ? pb_seconds_in(channel->unit) : 1;
      if (!*channel->unit)
        pb_add_note(info, first_is_time ? "the first column is taken as time, in seconds"
                                        : "time is taken in seconds");
      continue;
    }
    if (!*channel->unit)
      pb_copy_text(channel->unit, sizeof channel->unit, reader->stated_unit);
    count++;
  }
  return count;
}

static bool choose_columns(table_reader *reader, const pb_recording_options *options,
                           pb_channel *channels, pb_recording_info *info, pb_error *error) {
  // `pacebench read` writes these headings, over volts or g.
  bool is_ours = reader->columns == 2 && strcmp(reader->row.cells[0], "time_s") == 0 &&
                 strcmp(reader->row.cells[1], "value") == 0;
  const char *fallback_unit = !is_ours ? NULL : options->kind == PB_ACCELERATION ? "g" : "V";
  size_t chosen = 0, count = name_columns(reader, options, channels, info);
  if (reader->time_column != NO_COLUMN && reader->seconds_per_unit == 0)
    return PB_FAIL(error, "the unit of '%s' is not one of time, such as s or ms",
                   reader->row.cells[reader->time_column]);
  if (!pb_choose_channel(channels, count, options, fallback_unit, info, &chosen,
                         &reader->unit_factor, error))
    return false;
  reader->value_column = chosen + (chosen >= reader->time_column);
  return reader->time_column != NO_COLUMN ||
         pb_settle_rate(reader->stated_rate, options->rate, &reader->rate, error);
}

static bool read_layout(table_reader *reader, const pb_recording_options *options,
                        pb_recording_info *info, pb_error *error) {
  pb_read_result result = next_row(reader, error);
  if (result == PB_READ_END)
    return PB_FAIL(error, "%s: there are no samples in it", reader->lines.path);
  pb_channel *channels =
      result == PB_READ_SAMPLE ? pb_allocate(PB_MAX_COLUMNS * sizeof *channels, error) : NULL;
  if (!channels)
    return false;
  reader->columns = reader->row.count;
  reader->has_headings = is_heading_row(reader);
  reader->lines_before_data = reader->lines.number - !reader->has_headings;
  bool ok = choose_columns(reader, options, channels, info, error);
  free(channels);
  return ok || pb_lines_blame(&reader->lines, error);
}

static bool read_cell(const table_reader *reader, size_t column, double *value, pb_error *error) {
  const char *cell = reader->row.cells[column];
  if (!pb_parse_cell(cell, reader->separator, value))
    return PB_FAIL(error, "column %zu: '%.40s' is not a number", column + 1, cell);
  return true;
}

static bool read_time(table_reader *reader, pb_time *time, pb_error *error) {
  double seconds = 0;
  if (reader->time_column == NO_COLUMN) {
    seconds = (double)reader->rows / reader->rate;
  } else {
    double stamp;
    if (!read_cell(reader, reader->time_column, &stamp, error))
      return false;
    if (reader->rows == 0)
      reader->first_time = stamp;
    seconds = (stamp - reader->first_time) * reader->seconds_per_unit;
  }
  if (seconds > PB_LONGEST_S)
    return PB_FAIL(error, "the time is past the limit of %.0f s", PB_LONGEST_S);
  *time = seconds < 0 ? -1 : pb_nanoseconds(seconds);
  if (reader->rows > 0 && *time <= reader->last_time)
    return PB_FAIL(error, "time does not rise by at least 1 ns%s",
                   reader->has_headings ? "" : "; if the first column is not time, give --rate");
  reader->last_time = *time;
  return true;
}

static bool parse_row(table_reader *reader, pb_sample *sample, pb_error *error) {
  if (reader->row.count != reader->columns)
    return PB_FAIL(error, "it has %zu columns, and the first row has %zu%s", reader->row.count,
                   reader->columns, reader->lines.terminated ? "" : "; the file may be cut off");
  if (!read_time(reader, &sample->time, error) ||
      !read_cell(reader, reader->value_column, &sample->value, error))
    return false;
  if (fabs(sample->value) > largest_value)
    return PB_FAIL(error, "column %zu: %g is out of range; expected %g to %g",
                   reader->value_column + 1, sample->value, -largest_value, largest_value);
  sample->value *= reader->unit_factor;
  reader->rows++;
  return true;
}

static pb_read_result next_sample(void *state, pb_sample *sample, pb_error *error) {
  table_reader *reader = state;
  pb_read_result result = next_row(reader, error);
  if (result != PB_READ_SAMPLE || parse_row(reader, sample, error))
    return result;
  pb_lines_blame(&reader->lines, error);
  return PB_READ_ERROR;
}

static void restart(table_reader *reader) {
  pb_lines_rewind(&reader->lines);
  reader->rows = 0;
}

// What the whole of a table without headings tells about the guess made from its first row.
typedef struct {
  bool first_column_rises;
  bool could_be_decimal_commas; // "0,003" is one number or two
  double previous;
} table_shape;

static void observe(const table_reader *reader, table_shape *shape) {
  double first;
  shape->first_column_rises &=
      pb_parse_cell(reader->row.cells[0], reader->separator, &first) && first > shape->previous;
  if (shape->first_column_rises)
    shape->previous = first;
  if (shape->could_be_decimal_commas)
    shape->could_be_decimal_commas =
        !strchr(reader->row.cells[0], '.') && !strpbrk(reader->row.cells[1], ".-");
}

static bool check_shape(const table_reader *reader, const table_shape *shape,
                        const pb_recording_options *options, pb_error *error) {
  if (reader->has_headings || reader->time_column != NO_COLUMN || reader->columns == 1 ||
      (options->channel && *options->channel))
    return true;
  if (shape->first_column_rises && reader->rows > 2)
    return PB_FAIL(error, "its first column rises like time; leave out --rate, or give --channel");
  if (shape->could_be_decimal_commas)
    return PB_FAIL(error, "its rows could be two columns, or one with decimal commas; give "
                          "--channel for the first, or write decimal points for the second");
  return true;
}

static bool describe(const table_reader *reader, const pb_recording_options *options,
                     pb_recording_info *info, pb_error *error) {
  if (reader->time_column == NO_COLUMN || reader->rows == 0)
    return pb_describe_even_samples(info, reader->rate, reader->rows, error);
  if (reader->rows == 1)
    return PB_FAIL(error, "it has only one sample");
  info->samples = reader->rows;
  info->duration = reader->last_time;
  double rate = (double)(reader->rows - 1) / pb_seconds(reader->last_time);
  bool ok = pb_settle_rate(rate, options->rate, &info->rate, error);
  info->frame_rate = info->rate;
  return ok;
}

static bool survey(table_reader *reader, const pb_recording_options *options,
                   pb_recording_info *info, pb_error *error) {
  table_shape shape = {!reader->has_headings, reader->separator == ',' && reader->columns == 2,
                       -INFINITY};
  pb_sample sample;
  pb_read_result result;
  restart(reader);
  while ((result = next_sample(reader, &sample, error)) == PB_READ_SAMPLE)
    observe(reader, &shape);
  if (result == PB_READ_ERROR)
    return false;
  if (!describe(reader, options, info, error) || !check_shape(reader, &shape, options, error))
    return PB_FAIL_AT(error, "%s", reader->lines.path);
  restart(reader);
  return true;
}

static void close_reader(void *state) {
  table_reader *reader = state;
  pb_lines_close(&reader->lines);
  free(reader);
}

static void *open_reader(const char *path, const pb_recording_options *options,
                         pb_recording_info *info, pb_error *error) {
  table_reader *reader = pb_allocate(sizeof *reader, error);
  if (!reader)
    return NULL;
  reader->time_column = NO_COLUMN;
  if (pb_lines_open(&reader->lines, path, error) && read_layout(reader, options, info, error) &&
      survey(reader, options, info, error))
    return reader;
  close_reader(reader);
  return NULL;
}

static const char *file_path(const void *state) {
  return ((const table_reader *)state)->lines.path;
}

const pb_format pb_table_format = {NULL,      open_reader, next_sample,
                                   file_path, file_path,   close_reader};
