// The header of a WFDB record, as header(5) of the WFDB Applications Guide defines it.
#ifndef PB_WFDB_HEADER_H
#define PB_WFDB_HEADER_H

#include "stimulus/formats/format.h"

enum { PB_WFDB_LONGEST_NAME = 256 };

typedef struct {
  char file[PB_WFDB_LONGEST_NAME];
  pb_channel channel; // its name and unit
  int64_t line;
  int64_t format, samples_per_frame, skew, byte_offset;
  double gain; // steps for one unit
  bool is_calibrated, has_checksum;
  int64_t baseline, first_value, checksum;
} pb_wfdb_signal;

typedef struct {
  char *name; // "~" for a gap
  int64_t line, frames;
} pb_wfdb_segment;

// All zero is empty.
typedef struct {
  char path[PB_LONGEST_PATH];
  int64_t line;      // of the record
  double frame_rate; // 0 if not given
  int64_t frames;    // 0 if not given
  size_t signal_count, segment_count;
  pb_wfdb_signal *signals; // a record with segments has none of its own
  pb_wfdb_segment *segments;
} pb_wfdb_header;

// A record may be named by its header, by a signal file, or without an ending. False if `path` is
// none of these. `header_path` has room for PB_LONGEST_PATH.
bool pb_wfdb_find_header(const char *path, char *header_path);
// The header must be freed either way.
bool pb_wfdb_read_header(pb_source *source, pb_wfdb_header *header, pb_error *error);
void pb_wfdb_free_header(pb_wfdb_header *header);
// The path of a file that the header names.
bool pb_wfdb_path(const pb_wfdb_header *header, const char *name, const char *ending, char *path,
                  pb_error *error);

#endif
