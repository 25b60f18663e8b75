// What a file format provides to pb_recording, and the rules that all formats share.
#ifndef PB_FORMATS_FORMAT_H
#define PB_FORMATS_FORMAT_H

#include "core/file.h"
#include "pacebench/recording.h"

enum { PB_MAX_CHANNELS = 1024 };
#define PB_LOWEST_RATE 1e-6
#define PB_HIGHEST_RATE 1e9

typedef struct {
  bool (*recognises)(const char *path);
  // Checks the whole file as far as it can, fills in `info`, and returns the reader's state.
  void *(*open)(const char *path, const pb_recording_options *options, pb_recording_info *info,
                pb_error *error);
  pb_read_result (*next)(void *reader, pb_sample *sample, pb_error *error);
  // The file that holds the samples, and the one that describes them. They may be the same.
  const char *(*data_path)(const void *reader);
  const char *(*header_path)(const void *reader);
  void (*close)(void *reader);
} pb_format;

extern const pb_format pb_wfdb_format, pb_table_format;

typedef struct {
  char name[128];
  char unit[32]; // "" if the file does not say
} pb_channel;

// A unit's kind (PB_ANY_KIND if it is neither), and the factor to volts or g.
pb_signal_kind pb_unit_kind(const char *unit, double *factor);

// Picks a channel and settles its unit, which is `fallback_unit` (may be NULL) if neither file nor
// options give one. Fills in the channel, unit and kind of `info`.
bool pb_choose_channel(const pb_channel *channels, size_t count,
                       const pb_recording_options *options, const char *fallback_unit,
                       pb_recording_info *info, size_t *chosen, double *factor, pb_error *error);
// Either rate may be 0 for "not said".
bool pb_settle_rate(double in_file, double given, double *rate, pb_error *error);
// Fills in the rate, the count and the duration of evenly spaced samples.
bool pb_describe_even_samples(pb_recording_info *info, double rate, int64_t samples,
                              pb_error *error);
void pb_add_note(pb_recording_info *info, const char *note);

static inline pb_time pb_sample_time(int64_t index, double rate) {
  return pb_nanoseconds((double)index / rate);
}

#endif
