#include "stimulus/formats/beats.h"

#include <stdlib.h>

#include "stimulus/formats/format.h"

bool pb_beat_list_add(pb_beat_list *list, double seconds, pb_error *error) {
  pb_beats *beats = list->beats;
  if (!(seconds >= 0 && seconds <= PB_LONGEST_S))
    return PB_FAIL(error, "a beat lies outside 0 to %.0f s", PB_LONGEST_S);
  if (beats->count == list->capacity) {
    size_t capacity = 2 * list->capacity + 1024;
    pb_time *times = realloc(beats->times, capacity * sizeof *times);
    if (!times)
      return PB_FAIL_SYSTEM(error, "out of memory");
    beats->times = times;
    list->capacity = capacity;
  }
  beats->times[beats->count++] = pb_nanoseconds(seconds);
  return true;
}

static int compare_times(const void *a, const void *b) {
  pb_time first = *(const pb_time *)a, second = *(const pb_time *)b;
  return (first > second) - (first < second);
}

bool pb_beats_read(const char *path, double frame_rate, pb_beats *beats, pb_error *error) {
  *beats = (pb_beats){0};
  pb_beat_list list = {beats, 0};
  pb_source source = {0};
  bool ok =
      pb_source_open(&source, path, error) &&
      (pb_edf_format.recognises(&source) ? pb_edf_read_beats(&source, &list, error)
                                         : pb_wfdb_read_beats(&source, frame_rate, &list, error));
  pb_source_close(&source);
  if (!ok)
    pb_beats_free(beats);
  else if (beats->count > 0)
    qsort(beats->times, beats->count, sizeof(pb_time), compare_times);
  return ok;
}

void pb_beats_free(pb_beats *beats) {
  free(beats->times);
  *beats = (pb_beats){0};
}
