// One channel of a FLAC stream, through libFLAC.
#ifndef PB_WFDB_FLAC_H
#define PB_WFDB_FLAC_H

#include "stimulus/formats/source.h"

typedef struct pb_flac pb_flac;

// The stream must have `channels` channels of at most `bits` bits. `samples` is what it says that
// each has, or 0.
pb_flac *pb_flac_open(pb_source *source, size_t channel, size_t channels, int bits,
                      int64_t *samples, pb_error *error);
// `*count` is the most to read, and becomes what was read: 0 at the end.
bool pb_flac_read(pb_flac *flac, int32_t *samples, int64_t *count, pb_error *error);
void pb_flac_close(pb_flac *flac);

#endif
