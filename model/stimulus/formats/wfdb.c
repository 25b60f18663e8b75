// One signal of a WFDB record, in physical units.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/error.h"
#include "core/text.h"
#include "stimulus/formats/wfdb_header.h"
#include "stimulus/formats/wfdb_storage.h"

static const double default_frame_rate = 250;

typedef struct {
  char header_path[PB_LONGEST_PATH], data_path[PB_LONGEST_PATH];
  pb_recording_info *info;
  pb_wfdb_signal signal;
  pb_wfdb_stream stream;
  double unit_factor;
  // A frame interleaves the signals that share the file.
  int64_t frame_size, first_in_frame;
  int64_t stored; // samples of this signal that the file has: skew moves the last ones out of it
  int64_t taken, position; // samples read: of this signal, and of the whole file
  // Invalid samples lie on the line from `before` to `after`.
  int64_t emitted, before_index, after_index;
  double before, after;
} wfdb_reader;

// The record may be named by its header, by its signal file, or without an ending.
static bool find_header(const char *path, char *header_path) {
  size_t length = strlen(path);
  if (pb_ends_with(path, ".hea"))
    return pb_copy_text(header_path, PB_LONGEST_PATH, path);
  if (pb_ends_with(path, ".dat"))
    length -= strlen(".dat");
  else if (access(path, F_OK) == 0)
    return false;
  snprintf(header_path, PB_LONGEST_PATH, "%.*s.hea", (int)length, path);
  return access(header_path, F_OK) == 0;
}

static bool recognises(const char *path) {
  char header_path[PB_LONGEST_PATH];
  return find_header(path, header_path);
}

static bool lay_out_frame(wfdb_reader *reader, const pb_wfdb_header *header, size_t chosen,
                          pb_error *error) {
  for (size_t i = 0; i < header->count; i++) {
    const pb_wfdb_signal *other = &header->signals[i];
    if (strcmp(other->file, reader->signal.file) != 0)
      continue;
    if (other->format != reader->signal.format)
      return PB_FAIL(error, "the signals in %s have different formats", other->file);
    if (other->byte_offset > reader->signal.byte_offset)
      reader->signal.byte_offset = other->byte_offset;
    if (i == chosen)
      reader->first_in_frame = reader->frame_size;
    reader->frame_size += other->samples_per_frame;
  }
  reader->stream.storage = pb_wfdb_find_storage(reader->signal.format, error);
  return reader->stream.storage != NULL;
}

// `frames` is what the header promises, or 0, and becomes what there is.
static bool open_data(wfdb_reader *reader, int64_t *frames, pb_error *error) {
  const char *slash = strrchr(reader->header_path, '/');
  int folder = slash && *reader->signal.file != '/' ? (int)(slash + 1 - reader->header_path) : 0;
  snprintf(reader->data_path, sizeof reader->data_path, "%.*s%s", folder, reader->header_path,
           reader->signal.file);
  int64_t size = 0;
  reader->stream.file = pb_open_input(reader->data_path, &size, error);
  if (!reader->stream.file)
    return false;
  int64_t bytes = size > reader->signal.byte_offset ? size - reader->signal.byte_offset : 0;
  int64_t held = pb_wfdb_samples_in(reader->stream.storage, bytes) / reader->frame_size;
  if (held < *frames || fseeko(reader->stream.file, reader->signal.byte_offset, SEEK_SET) != 0)
    return PB_FAIL(error,
                   "%s is cut off at byte %" PRId64 ", after %" PRId64 " of %" PRId64 " samples",
                   reader->data_path, size, held, *frames);
  if (*frames == 0)
    *frames = held;
  int64_t reachable = held - reader->signal.skew;
  reader->stored = (reachable < *frames ? reachable : *frames) * reader->signal.samples_per_frame;
  return true;
}

static bool set_up(wfdb_reader *reader, pb_wfdb_header *header, const pb_recording_options *options,
                   pb_error *error) {
  pb_recording_info *info = reader->info;
  size_t chosen = 0;
  if (!pb_wfdb_read_header(reader->header_path, header, error))
    return false;
  if (!pb_choose_channel(header->channels, header->count, options, "mV", info, &chosen,
                         &reader->unit_factor, error))
    return PB_FAIL_AT(error, "%s", reader->header_path);
  reader->signal = header->signals[chosen];
  if (!lay_out_frame(reader, header, chosen, error) || !open_data(reader, &header->frames, error))
    return PB_FAIL_AT(error, "%s, line %" PRId64, reader->header_path, reader->signal.line);
  if (header->frame_rate == 0 && options->rate == 0) {
    header->frame_rate = default_frame_rate;
    pb_add_note(info, "the header gives no rate, which in WFDB means 250 Hz");
  }
  double rate, per_frame = (double)reader->signal.samples_per_frame;
  if (!pb_settle_rate(header->frame_rate * per_frame, options->rate, &rate, error) ||
      !pb_describe_even_samples(info, rate, header->frames * reader->signal.samples_per_frame,
                                error))
    return PB_FAIL_AT(error, "%s", reader->header_path);
  info->frame_rate = rate / per_frame;
  return true;
}

static void close_reader(void *state) {
  wfdb_reader *reader = state;
  if (reader->stream.file)
    fclose(reader->stream.file);
  free(reader);
}

static void *open_reader(const char *path, const pb_recording_options *options,
                         pb_recording_info *info, pb_error *error) {
  wfdb_reader *reader = pb_allocate(sizeof *reader, error);
  if (!reader)
    return NULL;
  reader->info = info;
  reader->before_index = reader->after_index = -1;
  find_header(path, reader->header_path);
  pb_wfdb_header *header = pb_allocate(sizeof *header, error);
  bool ok = header && set_up(reader, header, options, error);
  free(header);
  if (ok)
    return reader;
  close_reader(reader);
  return NULL;
}

static bool take_sample(wfdb_reader *reader, int32_t *sample, pb_error *error) {
  int64_t per_frame = reader->signal.samples_per_frame;
  int64_t frame = reader->taken / per_frame + reader->signal.skew;
  int64_t wanted = frame * reader->frame_size + reader->first_in_frame + reader->taken % per_frame;
  for (; reader->position <= wanted; reader->position++)
    if (!pb_wfdb_take(&reader->stream, sample))
      return PB_FAIL(error, "%s: it is cut off or unreadable at sample %" PRId64, reader->data_path,
                     reader->taken);
  reader->taken++;
  return true;
}

// Moves `after` to the next valid sample. Without one, the last value is held to the end.
static bool find_valid_sample(wfdb_reader *reader, pb_error *error) {
  reader->before = reader->after;
  reader->before_index = reader->after_index;
  reader->after_index = reader->info->samples;
  while (reader->taken < reader->stored) {
    int32_t sample = 0;
    if (!take_sample(reader, &sample, error))
      return false;
    if (sample == reader->stream.storage->invalid)
      continue;
    reader->after =
        (double)(sample - reader->signal.baseline) / reader->signal.gain * reader->unit_factor;
    reader->after_index = reader->taken - 1;
    if (reader->before_index < 0)
      reader->before = reader->after;
    return true;
  }
  if (reader->before_index < 0)
    return PB_FAIL(error, "%s: every sample of channel '%s' is marked invalid", reader->data_path,
                   reader->info->channel);
  return true;
}

static pb_read_result next_sample(void *state, pb_sample *sample, pb_error *error) {
  wfdb_reader *reader = state;
  int64_t index = reader->emitted;
  if (index == reader->info->samples)
    return PB_READ_END;
  if (index > reader->after_index && !find_valid_sample(reader, error))
    return PB_READ_ERROR;
  *sample = (pb_sample){pb_sample_time(index, reader->info->rate), reader->after};
  if (index < reader->after_index) {
    sample->value -= (reader->after - reader->before) * (double)(reader->after_index - index) /
                     (double)(reader->after_index - reader->before_index);
    reader->info->bridged++;
  }
  reader->emitted++;
  return PB_READ_SAMPLE;
}

static const char *data_path(const void *state) {
  return ((const wfdb_reader *)state)->data_path;
}

static const char *header_path(const void *state) {
  return ((const wfdb_reader *)state)->header_path;
}

const pb_format pb_wfdb_format = {recognises, open_reader, next_sample,
                                  data_path,  header_path, close_reader};
