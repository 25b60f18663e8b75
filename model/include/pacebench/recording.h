// Reads one channel of a recorded signal, a sample at a time, in constant memory.
// docs/inputs.md gives the formats and their limits.
#ifndef PACEBENCH_RECORDING_H
#define PACEBENCH_RECORDING_H

#include "pacebench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { PB_ANY_KIND, PB_VOLTAGE, PB_ACCELERATION } pb_signal_kind;

// Zero in a field leaves it to the file. A rate or unit that contradicts the file is refused.
typedef struct {
  const char *channel; // a name, or a number from 1; by default the first of the right kind
  double rate;         // Hz
  const char *unit;    // such as "mV"
  pb_signal_kind kind; // a channel of another kind is refused
} pb_recording_options;

typedef struct {
  char channel[128];
  char unit[32]; // in the file; samples come in volts or g
  pb_signal_kind kind;
  double rate;       // Hz; the mean, where the steps are uneven
  double frame_rate; // Hz; what annotation times count
  int64_t samples;
  pb_time duration;
  int64_t bridged; // invalid samples read so far, each replaced by a point on a straight line
  char note[256];  // what was assumed about the file, or ""
} pb_recording_info;

// The first sample is at time 0, and times rise strictly.
typedef struct {
  pb_time time;
  double value;
} pb_sample;

typedef enum { PB_READ_SAMPLE, PB_READ_END, PB_READ_ERROR } pb_read_result;

typedef struct pb_recording pb_recording;

// Refuses a missing, malformed or cut-off file, naming the place. `options` may be NULL.
pb_recording *pb_recording_open(const char *path, const pb_recording_options *options,
                                pb_error *error);
void pb_recording_close(pb_recording *recording);
const pb_recording_info *pb_recording_describe(const pb_recording *recording);
pb_read_result pb_recording_next(pb_recording *recording, pb_sample *sample, pb_error *error);
// Refuses a starting time that is at or past the end.
bool pb_recording_reaches(const pb_recording *recording, pb_time from, pb_error *error);
// True if `path` is, under any name, a file that the recording reads.
bool pb_recording_reads(const pb_recording *recording, const char *path);

#ifdef __cplusplus
}
#endif

#endif
