// A circuit's input: the sum of any number of generators and recordings.
#ifndef PACEBENCH_STIMULUS_H
#define PACEBENCH_STIMULUS_H

#include "pacebench/recording.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { PB_MAX_PARTS = 16 };

typedef struct pb_stimulus pb_stimulus;

// Starts as zero. Its time 0 lies `from` into each part that is added.
pb_stimulus *pb_stimulus_create(pb_time from, pb_error *error);
void pb_stimulus_free(pb_stimulus *stimulus);

// Adds a generator, such as "tokyo:amplitude=200u,period=300m", or else a file, to which
// `options` (may be NULL) apply. Their `kind` holds for generators too. A recording's samples are
// joined by straight lines, and the last one is held.
bool pb_stimulus_add(pb_stimulus *stimulus, const char *input, const pb_recording_options *options,
                     pb_error *error);

// Adds several such inputs, separated by ';', up to the first that fails. NULL or "" is none.
bool pb_stimulus_add_all(pb_stimulus *stimulus, const char *inputs,
                         const pb_recording_options *options, pb_error *error);
// A new stimulus of them.
pb_stimulus *pb_stimulus_of(const char *inputs, const pb_recording_options *options,
                            pb_error *error);

// The same from its start, without reading its files again. On any thread.
pb_stimulus *pb_stimulus_copy(const pb_stimulus *stimulus, pb_error *error);

size_t pb_stimulus_count(const pb_stimulus *stimulus);
// The recording behind a part, or NULL for a generator.
const pb_recording *pb_stimulus_recording(const pb_stimulus *stimulus, size_t part);
// When the longest recording ends, or PB_NEVER if there is none.
pb_time pb_stimulus_end(const pb_stimulus *stimulus);

#ifdef __cplusplus
}
#endif

#endif
