#include "pacebench/recording.h"

#include <stdlib.h>

#include "core/error.h"
#include "core/quantity.h"
#include "stimulus/formats/format.h"

// Asked in this order. A table is whatever no other format claims.
static const pb_format *const formats[] = {&pb_wfdb_format, &pb_table_format};

struct pb_recording {
  const pb_format *format;
  void *reader;
  pb_recording_info info;
};

pb_recording *pb_recording_open(const char *path, const pb_recording_options *options,
                                pb_error *error) {
  static const pb_recording_options no_options = {0};
  if (!path || !*path) {
    pb_error_set(error, PB_BAD_INPUT, "the file name is empty");
    return NULL;
  }
  pb_recording *recording = pb_allocate(sizeof *recording, error);
  if (!recording)
    return NULL;
  size_t i = 0;
  while (i + 1 < PB_COUNT(formats) && !formats[i]->recognises(path))
    i++;
  recording->format = formats[i];
  recording->reader =
      formats[i]->open(path, options ? options : &no_options, &recording->info, error);
  if (!recording->reader) {
    free(recording);
    return NULL;
  }
  return recording;
}

void pb_recording_close(pb_recording *recording) {
  if (recording)
    recording->format->close(recording->reader);
  free(recording);
}

const pb_recording_info *pb_recording_describe(const pb_recording *recording) {
  return &recording->info;
}

pb_read_result pb_recording_next(pb_recording *recording, pb_sample *sample, pb_error *error) {
  return recording->format->next(recording->reader, sample, error);
}

bool pb_recording_reaches(const pb_recording *recording, pb_time from, pb_error *error) {
  if (from >= recording->info.duration)
    return PB_FAIL(error, "%s: cannot start from %s s, since it lasts %s s",
                   recording->format->header_path(recording->reader), pb_format_time(from).text,
                   pb_format_time(recording->info.duration).text);
  return true;
}

bool pb_recording_reads(const pb_recording *recording, const char *path) {
  return pb_same_file(path, recording->format->data_path(recording->reader)) ||
         pb_same_file(path, recording->format->header_path(recording->reader));
}
