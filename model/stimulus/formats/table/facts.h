// What the lines above a table state, such as "# Sampling Rate (Hz): 1000" or "Unit,mV".
#ifndef PB_TABLE_FACTS_H
#define PB_TABLE_FACTS_H

#include "pacebench/base.h"

// All zero is nothing. A fact that is stated in two ways is dropped.
typedef struct {
  double rate;
  char unit[32], time_unit[32];
  bool rates_differ, units_differ;
} pb_facts;

// True if the line has the key of a fact, whether or not its value can be used.
bool pb_read_fact(const char *line, pb_facts *facts);

#endif
