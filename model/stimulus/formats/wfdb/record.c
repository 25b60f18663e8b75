// WFDB records, of one segment or many.
#include <inttypes.h>
#include <string.h>

#include "core/text.h"
#include "stimulus/formats/wfdb/segments.h"
#include "stimulus/formats/wfdb/signal.h"

static const double default_frame_rate = 250;

typedef struct {
  size_t segment; // the next
  bool is_reading;
  pb_wfdb_part part;
  pb_wfdb_reader reader;
  int64_t wrong_sums;
  char first_wrong_sum[PB_WFDB_LONGEST_NAME];
} record_cursor;

static bool recognises(pb_source *source) {
  return pb_ends_with(source->name, ".hea");
}

static bool open_record(pb_file *file, const pb_recording_options *options, pb_error *error) {
  pb_wfdb_record *record = file->layout;
  file->info.format = "WFDB";
  file->default_unit = "mV";
  file->default_reason = "in WFDB that means mV";
  if (!pb_wfdb_record_open(record, &file->source, error))
    return false;
  const pb_wfdb_header *list = pb_wfdb_channel_list(record);
  if (!pb_add_channels(file, list->signal_count, error))
    return false;
  double frame_rate = record->top.frame_rate;
  if (frame_rate == 0 && options->rate == 0) {
    frame_rate = default_frame_rate;
    pb_add_note(&file->info, "the header gives no rate, which in WFDB means 250 Hz");
  }
  if ((double)record->top.frames > PB_LONGEST_S * (frame_rate > 0 ? frame_rate : options->rate))
    return PB_FAIL(error, "%s, line %" PRId64 ": it lasts longer than the limit of %.0f s",
                   file->source.name, record->top.line, PB_LONGEST_S);
  for (size_t i = 0; i < file->count; i++) {
    int64_t per_frame = list->signals[i].samples_per_frame;
    pb_channel *channel = &file->channels[i];
    *channel = list->signals[i].channel;
    channel->rate = frame_rate * (double)per_frame;
    if (__builtin_mul_overflow(record->top.frames, per_frame, &channel->samples))
      return PB_FAIL(error, "%s, line %" PRId64 ": it promises too many samples", file->source.name,
                     record->top.line);
  }
  return true;
}

// Segments may differ in gain and in unit, but not in what they measure.
static bool open_reader(pb_file *file, record_cursor *cursor, pb_recording_info *findings,
                        pb_error *error) {
  const pb_wfdb_part *part = &cursor->part;
  const pb_wfdb_signal *signal = &part->header->signals[part->signal];
  const char *own = signal->channel.unit, *listed = file->channels[file->chosen].unit;
  pb_unit unit = file->unit;
  if (strcmp(own, listed) != 0) {
    unit = pb_find_unit(*own ? own : file->default_unit);
    if (unit.quantity != file->unit.quantity ||
        (unit.quantity != PB_VOLTS && unit.quantity != PB_GRAVITIES))
      return PB_FAIL(error, "%s, line %" PRId64 ": it is in %s here, and in %s in another segment",
                     part->header->path, signal->line, *own ? own : file->default_unit,
                     file->info.unit);
  }
  if (!signal->is_calibrated)
    pb_add_note(findings, "it is uncalibrated, which in WFDB means 200 steps a unit");
  return pb_wfdb_reader_open(&cursor->reader, part->header, part->signal,
                             pb_unit_size(pb_conversion(file, unit)), error);
}

static void stop(void *state) {
  record_cursor *cursor = state;
  pb_wfdb_reader_close(&cursor->reader);
  pb_wfdb_free_header(&cursor->part.own);
}

// Opens every file first, so that a fault in the last is found at once.
static bool check_files(pb_file *file, pb_error *error) {
  const pb_wfdb_record *record = file->layout;
  record_cursor cursor = {0};
  bool ok = true;
  for (size_t i = 0; ok && i < pb_wfdb_part_count(record); i++) {
    ok = pb_wfdb_part_open(&cursor.part, record, i, file->chosen, error) &&
         (!cursor.part.header || open_reader(file, &cursor, &file->info, error));
    stop(&cursor);
  }
  return ok;
}

static int64_t samples_per_frame(const pb_file *file) {
  return pb_wfdb_channel_list(file->layout)->signals[file->chosen].samples_per_frame;
}

static bool choose(pb_file *file, const pb_recording_options *options, pb_error *error) {
  const pb_wfdb_record *record = file->layout;
  if (!pb_settle_rate(file->channels[file->chosen].rate, options->rate, &file->info.rate, error))
    return PB_FAIL_AT(error, "%s, line %" PRId64, file->source.name, record->top.line);
  file->info.frame_rate = file->info.rate / (double)samples_per_frame(file);
  return check_files(file, error);
}

static void finish_segment(record_cursor *cursor) {
  if (!pb_wfdb_checksum_holds(&cursor->reader) && cursor->wrong_sums++ == 0)
    pb_copy_text(cursor->first_wrong_sum, sizeof cursor->first_wrong_sum,
                 cursor->reader.signal.file);
  pb_wfdb_reader_close(&cursor->reader);
  cursor->is_reading = false;
}

static bool begin_segment(pb_file *file, record_cursor *cursor, pb_block *block, pb_error *error) {
  if (!pb_wfdb_part_open(&cursor->part, file->layout, cursor->segment++, file->chosen, error))
    return false;
  cursor->is_reading = cursor->part.header != NULL;
  if (cursor->is_reading)
    return open_reader(file, cursor, NULL, error);
  block->count = cursor->part.frames * samples_per_frame(file);
  block->is_gap = block->count > 0;
  return true;
}

static bool read_block(pb_file *file, void *state, pb_block *block, pb_recording_info *findings,
                       pb_error *error) {
  record_cursor *cursor = state;
  block->rate = file->info.rate;
  while (block->count == 0 &&
         (cursor->is_reading || cursor->segment < pb_wfdb_part_count(file->layout))) {
    if (!cursor->is_reading) {
      if (!begin_segment(file, cursor, block, error))
        return false;
    } else if (!pb_wfdb_reader_read(&cursor->reader, block, error)) {
      return false;
    } else if (block->count == 0) {
      finish_segment(cursor);
    }
  }
  if (block->count == 0 && cursor->wrong_sums > 0)
    pb_add_warning(findings, "the checksum of channel '%s' is wrong in %s%s, so it may be damaged",
                   file->info.channel, cursor->first_wrong_sum,
                   cursor->wrong_sums > 1 ? " and in later segments" : "");
  return true;
}

static bool names(const pb_wfdb_header *header, const char *path) {
  char named[PB_LONGEST_PATH];
  for (size_t i = 0; i < header->signal_count; i++)
    if (pb_wfdb_path(header, header->signals[i].file, "", named, NULL) && pb_same_file(named, path))
      return true;
  return pb_same_file(header->path, path);
}

static bool reads(pb_file *file, const char *path) {
  const pb_wfdb_record *record = file->layout;
  pb_wfdb_part part = {0};
  bool found = names(pb_wfdb_channel_list(record), path);
  for (size_t i = 0; !found && i < record->top.segment_count; i++)
    found = pb_wfdb_part_open(&part, record, i, file->chosen, NULL) && names(&part.own, path);
  pb_wfdb_free_header(&part.own);
  return found;
}

static void close_record(void *layout) {
  pb_wfdb_record_free(layout);
}

const pb_format pb_wfdb_format = {.recognises = recognises,
                                  .layout_size = sizeof(pb_wfdb_record),
                                  .open = open_record,
                                  .choose = choose,
                                  .cursor_size = sizeof(record_cursor),
                                  .read = read_block,
                                  .stop = stop,
                                  .close = close_record,
                                  .reads = reads};
