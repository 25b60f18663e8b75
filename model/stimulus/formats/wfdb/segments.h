// Finds a channel in each segment of a WFDB record. A plain record is its own only segment.
#ifndef PB_WFDB_SEGMENTS_H
#define PB_WFDB_SEGMENTS_H

#include "stimulus/formats/wfdb/header.h"

typedef struct {
  pb_wfdb_header top;
  pb_wfdb_header model;  // of a record with segments: the one that lists the channels
  bool has_fixed_layout; // else a segment has any of the channels, in any order
} pb_wfdb_record;

// What one segment has of a channel. All zero is empty.
typedef struct {
  const pb_wfdb_header *header; // NULL if it does not have the channel
  size_t signal;
  int64_t frames;
  pb_wfdb_header own;
} pb_wfdb_part;

// Both must be freed either way.
bool pb_wfdb_record_open(pb_wfdb_record *record, pb_source *source, pb_error *error);
bool pb_wfdb_part_open(pb_wfdb_part *part, const pb_wfdb_record *record, size_t segment,
                       size_t channel, pb_error *error);
void pb_wfdb_record_free(pb_wfdb_record *record);

static inline const pb_wfdb_header *pb_wfdb_channel_list(const pb_wfdb_record *record) {
  return record->top.segments ? &record->model : &record->top;
}

static inline size_t pb_wfdb_part_count(const pb_wfdb_record *record) {
  return record->top.segments ? record->top.segment_count : 1;
}

#endif
