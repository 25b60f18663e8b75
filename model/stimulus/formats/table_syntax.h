// The cells and headings of a text table.
#ifndef PB_FORMATS_TABLE_SYNTAX_H
#define PB_FORMATS_TABLE_SYNTAX_H

#include "stimulus/formats/format.h"

enum { PB_MAX_COLUMNS = PB_MAX_CHANNELS };

typedef struct {
  size_t count;
  char *cells[PB_MAX_COLUMNS];
} pb_row;

// It starts with '#', and is not a spreadsheet's error such as #N/A, which is a damaged cell.
bool pb_is_comment(const char *line);
// Tab, semicolon or comma, in that order of preference; else ' ' for any run of blanks.
char pb_find_separator(const char *line);
// Splits in place, taking off quotes and blanks, and empty cells at the end.
bool pb_split_row(char *line, char separator, pb_row *row, pb_error *error);
// Takes a decimal comma too, unless commas separate the cells.
bool pb_parse_cell(const char *cell, char separator, double *value);

// Finds the unit in "U (mV)", "U [mV]" or "u_mv".
void pb_parse_heading(const char *heading, pb_channel *channel);
bool pb_is_time_heading(const pb_channel *channel);
// Seconds in one `unit`, or 0 if it is no unit of time.
double pb_seconds_in(const char *unit);

#endif
