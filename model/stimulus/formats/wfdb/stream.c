#include "stimulus/formats/wfdb/stream.h"

#include <inttypes.h>
#include <string.h>

#include "stimulus/formats/bytes.h"

// A frame interleaves the signals that share the file.
static bool lay_out_frame(pb_wfdb_stream *stream, const pb_wfdb_header *header, size_t chosen,
                          pb_error *error) {
  const pb_wfdb_signal *signal = &header->signals[chosen];
  stream->storage = pb_wfdb_find_storage(signal->format, error);
  if (!stream->storage)
    return false;
  stream->per_frame = signal->samples_per_frame;
  stream->byte_offset = stream->frame_size = 0;
  for (size_t i = 0; i < header->signal_count; i++) {
    const pb_wfdb_signal *other = &header->signals[i];
    if (strcmp(other->file, signal->file) != 0)
      continue;
    if (other->format != signal->format)
      return PB_FAIL(error, "the signals in %s have different formats", other->file);
    if (!stream->storage->unpack && other->samples_per_frame != stream->per_frame)
      return PB_FAIL(error, "the signals in the FLAC file %s have different rates", other->file);
    if (other->byte_offset > stream->byte_offset)
      stream->byte_offset = other->byte_offset;
    if (i == chosen)
      stream->first_in_frame = stream->frame_size;
    stream->frame_size += other->samples_per_frame;
  }
  return true;
}

// In FLAC, each signal is a channel, and the offset counts samples.
static bool open_flac(pb_wfdb_stream *stream, pb_error *error) {
  int64_t samples = 0;
  stream->flac = pb_flac_open(&stream->source, (size_t)(stream->first_in_frame / stream->per_frame),
                              (size_t)(stream->frame_size / stream->per_frame),
                              stream->storage->bits, &samples, error);
  stream->flac_preamble = stream->byte_offset;
  stream->frames = samples == 0
                       ? PB_WFDB_UNKNOWN_LENGTH
                       : (samples - pb_fewer(samples, stream->byte_offset)) / stream->per_frame;
  return stream->flac != NULL;
}

bool pb_wfdb_stream_open(pb_wfdb_stream *stream, const pb_wfdb_header *header, size_t signal,
                         pb_error *error) {
  char path[PB_LONGEST_PATH];
  stream->taken = 0;
  stream->view.count = 0;
  stream->level = header->signals[signal].first_value;
  if (!lay_out_frame(stream, header, signal, error) ||
      !pb_wfdb_path(header, header->signals[signal].file, "", path, error) ||
      !pb_source_open_file(&stream->source, path, error))
    return false;
  int64_t size = stream->source.size;
  if (stream->storage->unpack)
    stream->frames =
        pb_wfdb_samples_in(stream->storage, size - pb_fewer(size, stream->byte_offset)) /
        stream->frame_size;
  else if (!open_flac(stream, error))
    return false;
  if (stream->frames < header->frames)
    return PB_FAIL(error,
                   "%s is cut off at byte %" PRId64 ", after %" PRId64 " of %" PRId64 " samples",
                   path, size, stream->frames, header->frames);
  return true;
}

void pb_wfdb_stream_close(pb_wfdb_stream *stream) {
  pb_flac_close(stream->flac);
  stream->flac = NULL;
  pb_source_close(&stream->source);
}

static bool read_flac(pb_wfdb_stream *stream, int32_t *samples, int64_t *count, pb_error *error) {
  while (stream->flac_preamble > 0) {
    int64_t passed = pb_fewer(stream->flac_preamble, *count);
    if (!pb_flac_read(stream->flac, samples, &passed, error))
      return false;
    stream->flac_preamble = passed ? stream->flac_preamble - passed : 0;
  }
  return pb_flac_read(stream->flac, samples, count, error);
}

static bool read_packed(pb_wfdb_stream *stream, int32_t *samples, int64_t *count, pb_error *error) {
  const pb_wfdb_storage *storage = stream->storage;
  int64_t in_frame = stream->taken % stream->per_frame;
  int64_t position =
      stream->taken / stream->per_frame * stream->frame_size + stream->first_in_frame + in_frame;
  int64_t offset = stream->byte_offset + position / storage->group_samples * storage->group_bytes;
  size_t size;
  const uint8_t *bytes = pb_view_at(
      &stream->view, &stream->source, offset,
      (size_t)pb_fewer(storage->group_bytes, stream->source.size - offset), &size, error);
  if (!bytes)
    return false;
  pb_wfdb_walk walk = {(size_t)(position % storage->group_samples),
                       (size_t)pb_wfdb_samples_in(storage, (int64_t)size), (size_t)in_frame,
                       (size_t)stream->per_frame, (size_t)stream->frame_size};
  *count = (int64_t)storage->unpack(bytes, walk, samples, (size_t)*count);
  for (int64_t i = 0; storage->format == PB_WFDB_DIFFERENCES && i < *count; i++)
    stream->level = samples[i] = pb_signed_bits((uint32_t)(stream->level + samples[i]), 32);
  return true;
}

bool pb_wfdb_stream_read(pb_wfdb_stream *stream, int32_t *samples, int64_t *count,
                         pb_error *error) {
  *count = pb_fewer(*count, stream->frames * stream->per_frame - stream->taken);
  if (*count > 0 && !(stream->flac ? read_flac : read_packed)(stream, samples, count, error))
    return false;
  stream->taken += *count;
  return true;
}
