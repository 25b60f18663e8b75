// The layout of a table: how its rows are to be read.
#ifndef PB_TABLE_TABLE_H
#define PB_TABLE_TABLE_H

#include "stimulus/formats/table/preamble.h"

#define PB_NO_COLUMN SIZE_MAX

typedef struct {
  pb_channel channel; // its name and unit
  pb_cell_kind kind;  // of its cells
  bool unit_follows;  // in the next column, row by row
  bool is_channel;
} pb_column;

typedef struct {
  char separator, mark;
  int64_t first_line;
  bool has_headings;
  size_t count, needed; // a row has at most `count` cells, and at least `needed`
  pb_column *columns;

  size_t time, date, row_number; // columns, or PB_NO_COLUMN
  pb_unit time_unit;
  bool short_clock_has_hours;
  double rate;  // if the samples are evenly spaced; else 0
  pb_time tick; // if they are so in spite of a time column: how coarse that is
  bool first_channel_rises;
  size_t value; // the chosen column
} pb_table;

// One column's numbers in the excerpt, or its clock times in seconds.
typedef struct {
  size_t steps, repeats, falls, ones; // `ones` are steps of exactly 1
  double first, last, longest_step;
  bool is_whole;
  int64_t first_repeat; // line
} pb_steps;

pb_steps pb_steps_of(const pb_table *table, pb_excerpt *excerpt, size_t column);

// The stages of opening, in their order.
// "1,5" may be two cells or one: this may change the excerpt's separator.
bool pb_settle_commas(pb_excerpt *excerpt, const pb_recording_options *options,
                      pb_recording_info *info, pb_error *error);
bool pb_describe_columns(pb_table *table, pb_excerpt *excerpt, const pb_preamble *preamble,
                         pb_error *error);
bool pb_settle_mark(pb_file *file, const pb_excerpt *excerpt, const pb_recording_options *options,
                    pb_error *error);
bool pb_settle_time(pb_file *file, pb_excerpt *excerpt, const pb_facts *facts,
                    const pb_recording_options *options, pb_error *error);

#endif
