// Small systems of linear equations.
#ifndef PB_CORE_LINEAR_H
#define PB_CORE_LINEAR_H

#include <stddef.h>

enum { PB_MOST_UNKNOWNS = 24 };

// The right side is in the column after the last unknown's.
typedef double pb_equations[PB_MOST_UNKNOWNS][PB_MOST_UNKNOWNS + 1];

// Destroys `rows`. A singular system gives infinities or NaN.
void pb_solve(pb_equations rows, size_t size, double *solution);

#endif
