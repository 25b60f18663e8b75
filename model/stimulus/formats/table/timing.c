// Settles when a table's samples were taken: by which column and in what unit, or at what rate.
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/text.h"
#include "stimulus/formats/table/heading.h"
#include "stimulus/formats/table/table.h"

// Seconds since 1970 stay below this, and milliseconds are above it.
static const double largest_plain_seconds = 1e11;
// A spreadsheet counts days from 1900. These are in 1982 and 2064.
static const double first_serial_day = 30000, last_serial_day = 60000;

static bool rises(pb_steps steps) {
  return steps.steps > 0 && steps.falls == 0 && steps.last > steps.first;
}

static size_t next_channel(const pb_table *table, size_t from) {
  while (from < table->count && !table->columns[from].is_channel)
    from++;
  return from < table->count ? from : PB_NO_COLUMN;
}

static bool has_second_channel(const pb_table *table) {
  size_t first = next_channel(table, 0);
  return first != PB_NO_COLUMN && next_channel(table, first + 1) != PB_NO_COLUMN;
}

static void find_row_numbers(pb_table *table, pb_excerpt *excerpt) {
  size_t first = next_channel(table, 0);
  if (!table->has_headings || !has_second_channel(table))
    return;
  const pb_channel *channel = &table->columns[first].channel;
  if (!pb_names_row_number(channel->name) && !pb_is_one_of(channel->unit, "sequence"))
    return;
  pb_steps steps = pb_steps_of(table, excerpt, first);
  // "I" is a lead too.
  if (steps.is_whole && 2 * steps.ones >= steps.steps &&
      pb_find_unit(channel->unit).quantity == PB_NO_QUANTITY) {
    table->row_number = first;
    table->columns[first].is_channel = false;
  }
}

// The higher, the surer it is that a column is the time.
static int claim_to_be_time(const pb_table *table, pb_excerpt *excerpt, size_t index,
                            bool may_read) {
  const pb_column *column = &table->columns[index];
  bool is_named = column->is_channel && pb_names_time(&column->channel);
  bool has_unit = column->is_channel && pb_find_unit(column->channel.unit).quantity == PB_SECONDS;
  if (has_unit && (is_named || index == next_channel(table, 0) ||
                   (may_read && rises(pb_steps_of(table, excerpt, index)))))
    return is_named ? 4 : 3;
  return column->kind == PB_CLOCK_CELL ? 2 : is_named;
}

static void find_time_column(pb_table *table, pb_excerpt *excerpt) {
  enum { COLUMNS_TO_READ = 16 };
  int best = 0;
  for (size_t i = 0; i < table->count; i++) {
    int claim = claim_to_be_time(table, excerpt, i, i < COLUMNS_TO_READ);
    if (claim > best) {
      best = claim;
      table->time = i;
    }
  }
  for (size_t i = 0; i < table->count; i++) {
    pb_column *column = &table->columns[i];
    if (i == table->time ||
        (pb_names_time(&column->channel) && !pb_after(column->channel.name, "t_")))
      column->is_channel = false;
    if (column->kind == PB_DATE_CELL && table->date == PB_NO_COLUMN && best == 2)
      table->date = i;
  }
}

// ngspice's wrdata writes each number as "% .8e ", and the time again before each vector.
static bool recognise_wrdata(pb_file *file, pb_excerpt *excerpt) {
  enum { FIELD = 16 };
  pb_table *table = file->layout;
  const char *text = excerpt->lines[excerpt->typical].text;
  if (table->separator != ' ' || strlen(text) != FIELD * table->count)
    return false;
  for (size_t i = 0; i < table->count; i++, text += FIELD)
    if (!strchr(" -", text[0]) || text[2] != '.' || text[11] != 'e' || text[FIELD - 1] != ' ')
      return false;
  file->info.format = "ngspice wrdata";
  file->default_unit = "V";
  file->default_reason = "ngspice's is the volt";
  return true;
}

static void drop_repeated_times(pb_table *table, pb_excerpt *excerpt) {
  if (table->time != 0 || table->separator != ' ' || table->count % 2 != 0)
    return;
  PB_FOR_DATA_LINES(line, excerpt) {
    const pb_row *row = pb_excerpt_row(excerpt, line);
    for (size_t i = 2; i < table->count; i += 2)
      if (strcmp(pb_cell(row, i), pb_cell(row, 0)) != 0)
        return;
  }
  for (size_t i = 2; i < table->count; i += 2)
    table->columns[i].is_channel = false;
}

// The unit in which a column's steps are those of the rate: a power of ten, or the sample itself.
static bool find_unit_by_rate(pb_steps steps, double rate, pb_unit *unit) {
  const pb_unit units[] = {{PB_SECONDS, 0, 1},
                           {PB_SECONDS, -3, 1},
                           {PB_SECONDS, -6, 1},
                           {PB_SECONDS, -9, 1},
                           {PB_SECONDS, 0, 1 / rate}};
  double span = steps.last - steps.first;
  for (size_t i = 0; i < PB_COUNT(units) && rises(steps); i++) {
    *unit = units[i];
    double size = pb_unit_size(*unit), slack = steps.repeats ? steps.longest_step : 0.02 * span;
    if (fabs(span - (double)steps.steps / rate / size) <= slack)
      return true;
  }
  return false;
}

static bool assume_seconds(pb_file *file, pb_steps steps, pb_error *error) {
  const pb_table *table = file->layout;
  const char *subject =
      table->has_headings ? "time is taken" : "the first column is taken as time,";
  if (fabs(steps.first) > largest_plain_seconds)
    return PB_FAIL(error,
                   "its times are too large for seconds; give their unit, such as --time-unit ms");
  if (steps.first > first_serial_day && steps.first < last_serial_day && steps.longest_step < 1e-3)
    return PB_FAIL(error, "its times could be seconds, or a spreadsheet's days; give --time-unit s "
                          "or --time-unit days");
  if (!file->default_unit || !table->has_headings)
    (steps.is_whole ? pb_add_warning : pb_add_note)(
        &file->info, "%s in seconds%s", subject,
        steps.is_whole ? "; if it counts something else, give --time-unit or --rate" : "");
  return true;
}

static bool settle_time_unit(pb_file *file, pb_steps steps, const char *stated, double rate,
                             const char *given, pb_error *error) {
  pb_table *table = file->layout;
  const pb_channel *heading = &table->columns[table->time].channel;
  const char *text = *heading->unit ? heading->unit : stated;
  table->time_unit = pb_find_unit(text);
  if (given) {
    pb_unit unit = pb_find_sized_unit(given);
    if (unit.quantity != PB_SECONDS)
      return PB_FAIL(error, "unknown unit of time '%s'. Valid: s, ms, us, ns, min, h", given);
    if (table->time_unit.quantity == PB_SECONDS && !pb_same_unit(unit, table->time_unit))
      return PB_FAIL(error, "its time is in %s, not %s; leave out --time-unit", text, given);
    table->time_unit = unit;
    pb_add_note(&file->info, "time is in %s", given);
  }
  if (table->time_unit.quantity == PB_SECONDS)
    return true;
  if (rate > 0 && find_unit_by_rate(steps, rate, &table->time_unit)) {
    pb_add_note(&file->info, "by the rate, time counts steps of %g s",
                pb_unit_size(table->time_unit));
    return true;
  }
  if (*text)
    return PB_FAIL(error,
                   "the unit of '%s' is not one of time; give --time-unit, such as ms, or --rate",
                   heading->name);
  if (rate > 0 && steps.falls == 0)
    return PB_FAIL(error, "in no unit of time do the steps of '%s' give %g Hz; give --time-unit",
                   heading->name, rate);
  table->time_unit = (pb_unit){PB_SECONDS, 0, 1};
  return assume_seconds(file, steps, error);
}

// Times that were rounded to less than the step between samples only bound them.
static bool settle_coarse_times(pb_file *file, pb_steps steps, double rate, pb_error *error) {
  pb_table *table = file->layout;
  if (10 * steps.repeats <= steps.steps || steps.falls > 0 || file->default_unit)
    return true;
  if (rate == 0)
    return PB_FAIL(error,
                   "time does not rise in line %" PRId64 ", nor in %zu of the first %zu rows; if "
                   "it is only rounded too far, give --rate",
                   steps.first_repeat, steps.repeats, steps.steps + 1);
  double tick = steps.longest_step > 0 ? steps.longest_step * pb_unit_size(table->time_unit) : 1;
  table->rate = rate;
  table->tick = pb_nanoseconds(fmin(tick, PB_LONGEST_S)) + 1;
  pb_add_note(&file->info, "its times are coarse, so the samples are spaced by the rate");
  return true;
}

// With a rate, every column counts as a channel, but one that is plainly the time is not the
// default.
static void space_evenly(pb_file *file, pb_excerpt *excerpt, double rate) {
  pb_table *table = file->layout;
  table->rate = rate;
  size_t first = next_channel(table, 0);
  if (!has_second_channel(table) || *table->columns[first].channel.unit)
    return;
  pb_steps steps = pb_steps_of(table, excerpt, first);
  pb_unit unit;
  if (rate > 0 && steps.steps > 1 && find_unit_by_rate(steps, rate, &unit))
    file->first_default = 1;
  else
    table->first_channel_rises = rises(steps) && steps.repeats == 0 && steps.steps > 1;
}

bool pb_settle_time(pb_file *file, pb_excerpt *excerpt, const pb_facts *facts,
                    const pb_recording_options *options, pb_error *error) {
  pb_table *table = file->layout;
  const char *given = options->time_unit && *options->time_unit ? options->time_unit : NULL;
  double rate = 0;
  if ((facts->rate != 0 || options->rate != 0) &&
      !pb_settle_rate(facts->rate, options->rate, &rate, error))
    return false;
  table->time = table->date = table->row_number = PB_NO_COLUMN;
  bool is_wrdata = recognise_wrdata(file, excerpt);
  find_row_numbers(table, excerpt);
  find_time_column(table, excerpt);
  size_t first = next_channel(table, 0);
  if (table->time == PB_NO_COLUMN && has_second_channel(table) &&
      pb_find_unit(table->columns[first].channel.unit).quantity == PB_NO_QUANTITY &&
      (given || *facts->time_unit || (!table->has_headings && (is_wrdata || rate == 0)))) {
    table->time = first;
    table->columns[first].is_channel = false;
  }
  if (table->time == PB_NO_COLUMN) {
    space_evenly(file, excerpt, rate);
    return !given || PB_FAIL(error, "it has no time column; leave out --time-unit");
  }
  drop_repeated_times(table, excerpt);
  const pb_column *time = &table->columns[table->time];
  pb_steps steps = pb_steps_of(table, excerpt, table->time);
  table->time_unit = (pb_unit){PB_SECONDS, 0, 1};
  table->short_clock_has_hours =
      table->date != PB_NO_COLUMN || pb_is_one_of(time->channel.unit, "hh:mm|h:mm");
  if (time->kind == PB_CLOCK_CELL && given)
    return PB_FAIL(error, "its time column has clock times; leave out --time-unit");
  return (time->kind == PB_CLOCK_CELL ||
          settle_time_unit(file, steps, facts->time_unit, rate, given, error)) &&
         settle_coarse_times(file, steps, rate, error);
}
