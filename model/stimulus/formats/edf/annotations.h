// The time-stamped annotation lists of EDF+.
#ifndef PB_EDF_ANNOTATIONS_H
#define PB_EDF_ANNOTATIONS_H

#include "stimulus/formats/edf/header.h"

// When a record starts, which its first list says.
bool pb_edf_record_start(const pb_edf_header *header, pb_view *view, int64_t record, pb_time *start,
                         pb_error *error);

#endif
