// The activity channel: the numbers of its input and nodes. See docs/activity.md.
#ifndef PACEBENCH_ACTIVITY_H
#define PACEBENCH_ACTIVITY_H

#include "pacebench/model.h"

enum { PB_ACTIVITY_CLEAR }; // 1 empties the integrator, and keeps it empty

enum {
  PB_ACTIVITY_Q1, // what the first loop takes off the sensor's voltage
  PB_ACTIVITY_O1, // the first stage's output
  PB_ACTIVITY_Q2, // what the second loop takes off that
  PB_ACTIVITY_O2, // the band-pass output
  PB_ACTIVITY_Y,  // the integrator
};

#endif
