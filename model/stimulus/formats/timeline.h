// Turns the time stamps of a file into times that start at 0 and rise strictly.
#ifndef PB_FORMATS_TIMELINE_H
#define PB_FORMATS_TIMELINE_H

#include "stimulus/formats/format.h"

// All zero is at the start.
typedef struct {
  int64_t count;
  pb_time first, previous; // stamps
  pb_time placed;
  int64_t repeats; // stamps in the same nanosecond as the one before
} pb_timeline;

// A repeated stamp is a vertical edge, and is placed 1 ns after the sample before.
bool pb_timeline_place(pb_timeline *timeline, pb_time stamp, pb_time *time, pb_error *error);
void pb_timeline_report(const pb_timeline *timeline, pb_recording_info *findings);

// Exact where the unit is a power of ten, so that seconds since 1970 keep their nanoseconds.
bool pb_stamp_of(pb_decimal number, pb_unit unit, pb_time *stamp, pb_error *error);
bool pb_stamp_of_seconds(double seconds, pb_time *stamp, pb_error *error);

#endif
