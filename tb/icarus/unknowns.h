// $pb_report_unknowns(scope): prints a line for each net or register in the scope, or below it,
// that has an X or Z bit, now and at each later change.
#ifndef PB_ICARUS_UNKNOWNS_H
#define PB_ICARUS_UNKNOWNS_H

#include "arguments.h"

void pb_vpi_report_unknowns(vpiHandle *arguments);

#endif
