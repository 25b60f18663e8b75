// The stored samples of one signal, out of a file that it may share with others.
#ifndef PB_WFDB_STREAM_H
#define PB_WFDB_STREAM_H

#include "stimulus/formats/wfdb/flac.h"
#include "stimulus/formats/wfdb/header.h"
#include "stimulus/formats/wfdb/storage.h"

#define PB_WFDB_UNKNOWN_LENGTH (INT64_C(1) << 45)

// All zero is closed.
typedef struct {
  pb_source source;
  const pb_wfdb_storage *storage;
  int64_t frames; // that the file holds, or PB_WFDB_UNKNOWN_LENGTH
  int64_t taken;  // samples

  int64_t byte_offset, per_frame, frame_size, first_in_frame;
  int64_t level; // the sum of the differences so far
  pb_flac *flac;
  int64_t flac_preamble; // samples
  pb_view view;
} pb_wfdb_stream;

// Refuses a file with fewer frames than the header promises. It must be closed either way.
bool pb_wfdb_stream_open(pb_wfdb_stream *stream, const pb_wfdb_header *header, size_t signal,
                         pb_error *error);
// `*count` is the most to read, and becomes what was read: 0 at the end.
bool pb_wfdb_stream_read(pb_wfdb_stream *stream, int32_t *samples, int64_t *count, pb_error *error);
void pb_wfdb_stream_close(pb_wfdb_stream *stream);

#endif
