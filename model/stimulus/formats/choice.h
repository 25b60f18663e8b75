// Chooses a file's channel, and settles its unit.
#ifndef PB_FORMATS_CHOICE_H
#define PB_FORMATS_CHOICE_H

#include "stimulus/formats/format.h"

// Fills in `chosen`, `unit` and `output`, and the channel, unit and kind of `info`.
bool pb_choose_channel(pb_file *file, const pb_recording_options *options, pb_error *error);

#endif
