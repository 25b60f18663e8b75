#include "stimulus/formats/wfdb/signal.h"

#include <inttypes.h>
#include <math.h>

bool pb_wfdb_reader_open(pb_wfdb_reader *reader, const pb_wfdb_header *header, size_t signal,
                         double scale, pb_error *error) {
  reader->signal = header->signals[signal];
  reader->signal.has_checksum &= header->frames > 0;
  reader->scale = scale;
  reader->emitted = reader->sum = 0;
  if (!pb_wfdb_stream_open(&reader->stream, header, signal, error))
    return PB_FAIL_AT(error, "%s, line %" PRId64, header->path, reader->signal.line);
  int64_t frames = header->frames > 0 ? header->frames : reader->stream.frames;
  reader->length =
      frames == PB_WFDB_UNKNOWN_LENGTH ? -1 : frames * reader->signal.samples_per_frame;
  return true;
}

void pb_wfdb_reader_close(pb_wfdb_reader *reader) {
  pb_wfdb_stream_close(&reader->stream);
}

static bool take(pb_wfdb_reader *reader, int32_t *samples, int64_t *count, pb_error *error) {
  int64_t unsummed = reader->length - reader->stream.taken;
  if (!pb_wfdb_stream_read(&reader->stream, samples, count, error))
    return false;
  if (*count == 0 && unsummed > 0)
    return PB_FAIL(error, "%s is cut off after %" PRId64 " of %" PRId64 " samples",
                   reader->stream.source.name, reader->stream.taken, reader->length);
  if (*count == 0 && reader->length < 0)
    reader->length = reader->stream.taken;
  uint32_t sum = 0;
  for (int64_t i = 0, end = pb_fewer(*count, unsummed); i < end; i++)
    sum += (uint32_t)samples[i];
  reader->sum += sum;
  return true;
}

// In loops without branches, which compilers vectorise.
static void convert(const pb_wfdb_reader *reader, const int32_t *samples, int64_t count,
                    double *values) {
  const double baseline = (double)reader->signal.baseline,
               step = reader->scale / reader->signal.gain;
  int32_t least = INT32_MAX;
  for (int64_t i = 0; i < count; i++) {
    values[i] = (samples[i] - baseline) * step;
    least = samples[i] < least ? samples[i] : least;
  }
  for (int64_t i = 0; least <= pb_wfdb_invalid(reader->stream.storage) && i < count; i++)
    if (samples[i] == pb_wfdb_invalid(reader->stream.storage))
      values[i] = NAN;
}

bool pb_wfdb_reader_read(pb_wfdb_reader *reader, pb_block *block, pb_error *error) {
  const pb_wfdb_signal *signal = &reader->signal;
  int32_t samples[PB_BLOCK_SAMPLES];
  int64_t early = signal->skew * signal->samples_per_frame, count = 1;
  while (reader->stream.taken < early && count > 0) {
    count = pb_fewer(early - reader->stream.taken, PB_BLOCK_SAMPLES);
    if (!take(reader, samples, &count, error))
      return false;
  }
  count = reader->length < 0 ? PB_BLOCK_SAMPLES
                             : pb_fewer(reader->length - reader->emitted, PB_BLOCK_SAMPLES);
  if (count > 0 && !take(reader, samples, &count, error))
    return false;
  convert(reader, samples, count, block->values);
  // Skew moves the last samples out of the file.
  block->is_gap = count == 0 && reader->emitted < reader->length;
  block->count = block->is_gap ? reader->length - reader->emitted : count;
  reader->emitted += block->count;
  return true;
}

// Writers differ on whether the sum is signed.
bool pb_wfdb_checksum_holds(const pb_wfdb_reader *reader) {
  return !reader->signal.has_checksum || (uint16_t)reader->sum == (uint16_t)reader->signal.checksum;
}
