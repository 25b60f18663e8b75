// What a file format provides to pb_recording, and the rules that all formats share.
#ifndef PB_FORMATS_FORMAT_H
#define PB_FORMATS_FORMAT_H

#include "core/error.h"
#include "pacebench/recording.h"
#include "stimulus/formats/source.h"
#include "stimulus/formats/units.h"

enum { PB_MAX_CHANNELS = 16384, PB_BLOCK_SAMPLES = 1024 };
#define PB_LOWEST_RATE 1e-6
#define PB_HIGHEST_RATE 1e9
#define PB_LARGEST_VALUE 1e12

typedef struct pb_format pb_format;

// An open file. Once a channel has been chosen and surveyed nothing in it changes, so any number of
// cursors share it.
typedef struct {
  const pb_format *format;
  pb_source source;
  void *layout; // the format's own
  pb_channel *channels;
  size_t count;
  // For a channel that has none, and the reason, which completes "no unit is given, and ...".
  const char *default_unit, *default_reason;
  const char *default_for; // if not NULL, the only channel that this holds for
  size_t first_default;    // the channels before it look like time, and must be asked for
  bool needs_survey; // the channels share a rate and a length, which only reading them can tell

  size_t chosen;
  pb_unit unit;   // of the chosen channel
  pb_unit output; // what samples come in
  pb_recording_info info;
} pb_file;

// Some consecutive samples.
typedef struct {
  int64_t count; // 0 at the end
  bool is_gap;   // then there are no values, and `count` has no limit
  // With a rate, sample i is at origin + (first + i) / rate. Without, it is at times[i].
  double rate;
  pb_time origin;
  int64_t first;
  pb_time times[PB_BLOCK_SAMPLES];
  double values[PB_BLOCK_SAMPLES]; // NaN where invalid
} pb_block;

struct pb_format {
  // From the name and the content. NULL takes anything.
  bool (*recognises)(pb_source *source);
  // Fills in the layout, the channels and info.format.
  size_t layout_size;
  bool (*open)(pb_file *file, const pb_recording_options *options, pb_error *error);
  // Checks what it can of the chosen channel without reading it. May be NULL.
  bool (*choose)(pb_file *file, const pb_recording_options *options, pb_error *error);
  // A cursor starts as zeros. The first to go through the file gets `findings`, for its notes and
  // warnings; the others get NULL.
  size_t cursor_size;
  bool (*read)(pb_file *file, void *cursor, pb_block *block, pb_recording_info *findings,
               pb_error *error);
  void (*stop)(void *cursor);  // may be NULL
  void (*close)(void *layout); // may be NULL
  // Of a format with more files than one; else NULL.
  bool (*reads)(pb_file *file, const char *path);
};

extern const pb_format pb_wfdb_format, pb_edf_format, pb_raw_format, pb_pwl_format, pb_table_format;

// Makes room for `count` channels, named by their numbers.
bool pb_add_channels(pb_file *file, size_t count, pb_error *error);
// NULL if the channel has none.
const char *pb_default_unit(const pb_file *file, const pb_channel *channel);
// Either rate may be 0 for "not said".
bool pb_settle_rate(double in_file, double given, double *rate, pb_error *error);
// From a number in `unit` to one that is output.
pb_unit pb_conversion(const pb_file *file, pb_unit unit);

// Each says a thing only once, and does nothing if `info` is NULL.
void pb_add_note(pb_recording_info *info, const char *format, ...) PB_PRINTF(2);
void pb_add_warning(pb_recording_info *info, const char *format, ...) PB_PRINTF(2);

static inline pb_time pb_sample_time(int64_t index, double rate) {
  return pb_nanoseconds((double)index / rate);
}

static inline pb_time pb_block_time(const pb_block *block, int64_t index) {
  return block->rate > 0 ? block->origin + pb_sample_time(block->first + index, block->rate)
                         : block->times[index];
}

static inline int64_t pb_fewer(int64_t a, int64_t b) {
  return a < b ? a : b;
}

#endif
