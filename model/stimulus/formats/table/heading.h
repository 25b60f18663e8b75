// What the heading of a column says.
#ifndef PB_TABLE_HEADING_H
#define PB_TABLE_HEADING_H

#include "stimulus/formats/format.h"

// Finds the unit in "U (mV)", "U [mV]", "u_mv", "U/mV", "U in mV", "ecgMv" or "V(in)". Brackets
// hold one even if it is not known.
void pb_parse_heading(const char *heading, pb_channel *channel);
bool pb_names_time(const pb_channel *channel);
// Such as "sample" or "index".
bool pb_names_row_number(const char *heading);
// Could be a cell in a row of units: a known one, a clock's pattern, or anything in brackets.
bool pb_is_unit_cell(const char *cell);

#endif
