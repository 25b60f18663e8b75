// Decodes the stream of samples in a WFDB signal file, as signal(5) defines it.
#ifndef PB_FORMATS_WFDB_STORAGE_H
#define PB_FORMATS_WFDB_STORAGE_H

#include "stimulus/formats/format.h"

enum { PB_WFDB_LARGEST_GROUP = 2 };

// Samples are packed in groups of a whole number of bytes.
typedef struct {
  int64_t format;
  int64_t group_samples, group_bytes;
  int32_t invalid; // the value that marks a missing sample
  void (*unpack)(const uint8_t *bytes, int32_t *samples);
} pb_wfdb_storage;

typedef struct {
  const pb_wfdb_storage *storage;
  FILE *file;
  int32_t group[PB_WFDB_LARGEST_GROUP];
  int64_t unused; // samples at the end of `group`
} pb_wfdb_stream;

// NULL for a format that is not supported.
const pb_wfdb_storage *pb_wfdb_find_storage(int64_t format, pb_error *error);
// Whole samples in that many bytes. The last group need not be full.
int64_t pb_wfdb_samples_in(const pb_wfdb_storage *storage, int64_t bytes);
// False at the end of the file.
bool pb_wfdb_take(pb_wfdb_stream *stream, int32_t *sample);

#endif
