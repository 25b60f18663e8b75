// The header of a WFDB record, as header(5) of the WFDB Applications Guide defines it.
#ifndef PB_FORMATS_WFDB_HEADER_H
#define PB_FORMATS_WFDB_HEADER_H

#include "stimulus/formats/format.h"

typedef struct {
  char file[256];
  int64_t line; // in the header
  int64_t format, samples_per_frame, skew, byte_offset;
  double gain; // steps for one unit
  int64_t baseline;
} pb_wfdb_signal;

typedef struct {
  double frame_rate; // 0 if not given
  int64_t frames;    // 0 if not given
  size_t count;
  pb_wfdb_signal signals[PB_MAX_CHANNELS];
  pb_channel channels[PB_MAX_CHANNELS];
} pb_wfdb_header;

bool pb_wfdb_read_header(const char *path, pb_wfdb_header *header, pb_error *error);

#endif
