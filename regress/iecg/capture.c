#include "iecg/capture.h"

#include <stdlib.h>
#include <string.h>

bool pb_capture_add(void *context, const pb_conversion *conversion, pb_error *error) {
  pb_capture *capture = context;
  capture->clipped += conversion->clipped;
  capture->late += conversion->late;
  capture->histogram[conversion->code]++;
  pb_statistics_add(&capture->codes, conversion->code);
  if (capture->most == 0 || conversion->time < capture->from)
    return true;
  // With room for twice as many, the codes move only once in a while.
  if (!capture->kept)
    capture->kept = pb_allocate(2 * capture->most * sizeof *capture->kept, error);
  if (!capture->kept)
    return false;
  if (capture->kept_count == 2 * capture->most) {
    capture->kept_count = capture->most;
    memcpy(capture->kept, capture->kept + capture->most, capture->most * sizeof *capture->kept);
  }
  capture->kept[capture->kept_count++] = conversion->code;
  return true;
}

const double *pb_capture_codes(const pb_capture *capture, size_t *count) {
  *count = capture->kept_count < capture->most ? capture->kept_count : capture->most;
  return capture->kept ? capture->kept + (capture->kept_count - *count) : NULL;
}

bool pb_capture_tone(const pb_capture *capture, pb_tone *tone, pb_error *error) {
  size_t count;
  const double *codes = pb_capture_codes(capture, &count);
  return pb_analyse_tone(codes, count, tone, error);
}

void pb_capture_free(pb_capture *capture) {
  free(capture->kept);
  capture->kept = NULL;
}
