// Reads reference beats from a WFDB annotation file, or from the annotations in EDF+ or BDF+.
#ifndef PACEBENCH_ANNOTATIONS_H
#define PACEBENCH_ANNOTATIONS_H

#include "pacebench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  pb_time *times; // from the record's first sample, in order
  size_t count;
} pb_beats;

// Keeps beat labels only, not rhythm or noise marks. WFDB times count frames at `frame_rate`,
// unless the file states its own resolution. Refuses a cut-off file, naming the byte.
bool pb_beats_read(const char *path, double frame_rate, pb_beats *beats, pb_error *error);
void pb_beats_free(pb_beats *beats);

#ifdef __cplusplus
}
#endif

#endif
