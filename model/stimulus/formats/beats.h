// What the readers of annotation files share.
#ifndef PB_FORMATS_BEATS_H
#define PB_FORMATS_BEATS_H

#include "pacebench/annotations.h"
#include "stimulus/formats/source.h"

typedef struct {
  pb_beats *beats;
  size_t capacity;
} pb_beat_list;

bool pb_beat_list_add(pb_beat_list *list, double seconds, pb_error *error);

bool pb_wfdb_read_beats(pb_source *source, double frame_rate, pb_beat_list *list, pb_error *error);
bool pb_edf_read_beats(pb_source *source, pb_beat_list *list, pb_error *error);

#endif
