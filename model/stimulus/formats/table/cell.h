// What a cell of a table holds.
#ifndef PB_TABLE_CELL_H
#define PB_TABLE_CELL_H

#include "stimulus/formats/units.h"

typedef enum {
  PB_EMPTY_CELL,
  PB_MISSING_CELL, // "NaN", "#N/A" and the like
  PB_NUMBER_CELL,
  PB_CLOCK_CELL, // perhaps with a date
  PB_DATE_CELL,
  PB_TEXT_CELL,
} pb_cell_kind;

pb_cell_kind pb_kind_of_cell(const char *cell);
// Of a spreadsheet's error at the start of `text`, such as #DIV/0!, or 0.
size_t pb_spreadsheet_error_length(const char *text);

// A decimal mark is '.', ',' or one of these.
enum {
  PB_NO_MARK = 0,
  PB_EITHER_MARK = '*',   // both are, and neither groups thousands
  PB_DOUBTFUL_MARK = '?', // as in "1,234"
};

typedef struct {
  pb_decimal value;
  const char *unit; // in the cell, behind the number; or ""
  bool is_grouped;  // in thousands, by a point or a comma
} pb_number;

bool pb_read_number(const char *cell, char mark, pb_number *number);
// The decimal mark that the cell must have, if it is a number.
char pb_mark_shown(const char *cell);

#endif
