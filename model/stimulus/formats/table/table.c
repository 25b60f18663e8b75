// CSV and other text in columns.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/text.h"
#include "stimulus/formats/table/rows.h"

static bool list_channels(pb_file *file, const pb_facts *facts, pb_error *error) {
  const pb_table *table = file->layout;
  if (!pb_add_channels(file, table->count, error))
    return false;
  file->count = 0;
  for (size_t i = 0; i < table->count; i++) {
    const pb_channel *own = &table->columns[i].channel;
    if (!table->columns[i].is_channel)
      continue;
    pb_channel *channel = &file->channels[file->count++];
    if (*own->name)
      pb_copy_text(channel->name, sizeof channel->name, own->name);
    pb_copy_text(channel->unit, sizeof channel->unit, *own->unit ? own->unit : facts->unit);
  }
  file->needs_survey = table->time != PB_NO_COLUMN || table->rate > 0;
  return true;
}

// `pacebench read` writes these headings, over volts or g.
static void recognise_own_output(pb_file *file, pb_signal_kind kind) {
  const pb_table *table = file->layout;
  if (table->time == PB_NO_COLUMN ||
      !pb_is_one_of(table->columns[table->time].channel.name, "time_s") || file->default_unit)
    return;
  file->default_for = "value";
  file->default_unit = kind == PB_ACCELERATION ? "g" : "V";
  file->default_reason =
      kind == PB_ACCELERATION ? "time_s,value is in g" : "time_s,value is in volts";
}

static bool lay_out(pb_file *file, pb_excerpt *excerpt, const pb_preamble *preamble,
                    const pb_recording_options *options, pb_error *error) {
  if (preamble->misfit && !(options->unit && (options->time_unit || options->rate > 0)))
    return PB_FAIL(error,
                   "%s, line %" PRId64 ": these headings do not match the %zu columns below; mend "
                   "them, or give --unit, and --time-unit or --rate",
                   file->source.name, preamble->misfit,
                   pb_excerpt_row(excerpt, excerpt->typical)->width);
  if (preamble->stray && preamble->headings.count > 0)
    return PB_FAIL(error,
                   "%s, line %" PRId64 ": it is below the headings, but is not a row of numbers",
                   file->source.name, preamble->stray);
  if (preamble->stray)
    pb_add_warning(&file->info, "line %" PRId64 " has a number, but is taken as a title",
                   preamble->stray);
  if (preamble->titles > 0)
    pb_add_note(&file->info, "%zu %s above the samples %s passed over", preamble->titles,
                preamble->titles == 1 ? "line" : "lines", preamble->titles == 1 ? "is" : "are");
  if (!pb_describe_columns(file->layout, excerpt, preamble, error) ||
      !pb_settle_mark(file, excerpt, options, error))
    return false;
  if (!pb_settle_time(file, excerpt, &preamble->facts, options, error))
    return PB_FAIL_AT(error, "%s, line %" PRId64, file->source.name, preamble->line);
  recognise_own_output(file, options->kind);
  return list_channels(file, &preamble->facts, error);
}

static bool open_table(pb_file *file, const pb_recording_options *options, pb_error *error) {
  pb_excerpt excerpt;
  pb_preamble preamble = {0};
  file->info.format = "table";
  bool ok = pb_read_excerpt(&file->source, &excerpt, error) &&
            pb_settle_commas(&excerpt, options, &file->info, error) &&
            pb_read_preamble(&excerpt, &preamble, error) &&
            lay_out(file, &excerpt, &preamble, options, error);
  pb_free_preamble(&preamble);
  pb_free_excerpt(&excerpt);
  return ok;
}

static bool choose(pb_file *file, const pb_recording_options *options, pb_error *error) {
  pb_table *table = file->layout;
  for (size_t passed = 0; !table->columns[table->value].is_channel || passed++ < file->chosen;)
    table->value++;
  file->info.rate = file->info.frame_rate = table->rate;
  if (table->time == PB_NO_COLUMN && table->rate == 0)
    return PB_FAIL(error,
                   "%s, line %" PRId64 ": it has no time column and no sample rate; give one, "
                   "such as --rate 1k%s",
                   file->source.name, table->first_line,
                   table->first_channel_rises ? ", or --time-unit if its first column is time"
                                              : "");
  if (table->first_channel_rises && file->chosen == 0 && !(options->channel && *options->channel))
    return PB_FAIL(error,
                   "%s, line %" PRId64 ": its first column rises like time, but not at that "
                   "rate; give --time-unit in place of --rate, or give --channel",
                   file->source.name, table->first_line);
  return true;
}

static void close_table(void *layout) {
  free(((pb_table *)layout)->columns);
}

const pb_format pb_table_format = {.layout_size = sizeof(pb_table),
                                   .open = open_table,
                                   .choose = choose,
                                   .cursor_size = sizeof(pb_table_cursor),
                                   .read = pb_table_read,
                                   .stop = pb_table_stop,
                                   .close = close_table};
