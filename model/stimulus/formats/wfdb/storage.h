// The ways in which a WFDB signal file packs its samples, as signal(5) defines them.
#ifndef PB_WFDB_STORAGE_H
#define PB_WFDB_STORAGE_H

#include "pacebench/base.h"

enum { PB_WFDB_NULL_FORMAT = 0, PB_WFDB_DIFFERENCES = 8 };

// Where the samples of one signal lie among those of a file.
typedef struct {
  size_t position, end;       // of the next, and of what there is
  size_t in_frame, per_frame; // of the signal's own
  size_t frame_size;
} pb_wfdb_walk;

// Samples are packed in groups of a whole number of bytes.
typedef struct {
  int64_t format;
  int bits;
  int64_t group_samples, group_bytes;
  uint8_t samples_in_part[4]; // of a last group that has only so many bytes
  // `bytes` is the start of a group. Returns the count. NULL for FLAC.
  size_t (*unpack)(const uint8_t *bytes, pb_wfdb_walk walk, int32_t *samples, size_t most);
} pb_wfdb_storage;

// NULL for a format that does not exist.
const pb_wfdb_storage *pb_wfdb_find_storage(int64_t format, pb_error *error);
// Whole samples in that many bytes.
int64_t pb_wfdb_samples_in(const pb_wfdb_storage *storage, int64_t bytes);

// The value that marks a missing sample. Differences have none, so theirs is no sample's.
static inline int64_t pb_wfdb_invalid(const pb_wfdb_storage *storage) {
  return storage->format == PB_WFDB_DIFFERENCES ? INT64_MIN : -(INT64_C(1) << (storage->bits - 1));
}

#endif
