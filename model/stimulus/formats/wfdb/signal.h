// One signal of a single-segment record, in physical units: without its skew, and checked against
// its checksum.
#ifndef PB_WFDB_SIGNAL_H
#define PB_WFDB_SIGNAL_H

#include "stimulus/formats/wfdb/stream.h"

// All zero is closed.
typedef struct {
  pb_wfdb_signal signal;
  double scale;
  int64_t length; // samples; -1 while it is not known
  int64_t emitted;
  uint32_t sum; // of the stored samples
  pb_wfdb_stream stream;
} pb_wfdb_reader;

// `scale` multiplies values in the signal's own unit. It must be closed either way.
bool pb_wfdb_reader_open(pb_wfdb_reader *reader, const pb_wfdb_header *header, size_t signal,
                         double scale, pb_error *error);
// Fills in the block's values and its count, which is 0 at the end.
bool pb_wfdb_reader_read(pb_wfdb_reader *reader, pb_block *block, pb_error *error);
// At the end.
bool pb_wfdb_checksum_holds(const pb_wfdb_reader *reader);
void pb_wfdb_reader_close(pb_wfdb_reader *reader);

#endif
