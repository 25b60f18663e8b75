#include "stimulus/formats/wfdb/flac.h"

#include "core/error.h"

#ifdef PB_HAVE_FLAC

#include <FLAC/stream_decoder.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct pb_flac {
  FLAC__StreamDecoder *decoder;
  pb_source *source;
  int64_t offset;
  size_t channel, channels;
  int bits;
  bool has_info;
  int64_t stated, decoded;
  pb_error error; // the first that a callback met
  int64_t count, taken;
  int32_t block[FLAC__MAX_BLOCK_SIZE];
};

static void refuse(pb_flac *flac, const char *cause) {
  if (flac->error.status == PB_OK)
    pb_error_set(&flac->error, PB_BAD_INPUT, "%s, sample %" PRId64 ": %s", flac->source->name,
                 flac->decoded, cause);
}

static bool check_shape(pb_flac *flac, unsigned channels, unsigned bits) {
  char cause[160];
  snprintf(cause, sizeof cause, "it has %u channels of %u bits, and its header says %zu of %d",
           channels, bits, flac->channels, flac->bits);
  if (channels != flac->channels || bits > (unsigned)flac->bits)
    refuse(flac, cause);
  return flac->error.status == PB_OK;
}

static FLAC__StreamDecoderReadStatus on_read(const FLAC__StreamDecoder *decoder, FLAC__byte *bytes,
                                             size_t *count, void *context) {
  (void)decoder;
  pb_flac *flac = context;
  if (flac->error.status != PB_OK ||
      !pb_source_read(flac->source, flac->offset, bytes, *count, count, &flac->error))
    return FLAC__STREAM_DECODER_READ_STATUS_ABORT;
  flac->offset += (int64_t)*count;
  return *count ? FLAC__STREAM_DECODER_READ_STATUS_CONTINUE
                : FLAC__STREAM_DECODER_READ_STATUS_END_OF_STREAM;
}

static FLAC__StreamDecoderWriteStatus on_block(const FLAC__StreamDecoder *decoder,
                                               const FLAC__Frame *frame,
                                               const FLAC__int32 *const channels[], void *context) {
  (void)decoder;
  pb_flac *flac = context;
  const FLAC__FrameHeader *header = &frame->header;
  // libFLAC makes up for lost frames with silence, in calls of its own.
  if (flac->count > 0 || header->number.sample_number != (uint64_t)flac->decoded ||
      header->blocksize > FLAC__MAX_BLOCK_SIZE)
    refuse(flac, "a FLAC frame is missing or out of place");
  if (!check_shape(flac, header->channels, header->bits_per_sample))
    return FLAC__STREAM_DECODER_WRITE_STATUS_ABORT;
  memcpy(flac->block, channels[flac->channel], header->blocksize * sizeof *flac->block);
  flac->count = header->blocksize;
  flac->decoded += flac->count;
  return FLAC__STREAM_DECODER_WRITE_STATUS_CONTINUE;
}

static void on_info(const FLAC__StreamDecoder *decoder, const FLAC__StreamMetadata *metadata,
                    void *context) {
  (void)decoder;
  pb_flac *flac = context;
  const FLAC__StreamMetadata_StreamInfo *info = &metadata->data.stream_info;
  flac->has_info = check_shape(flac, info->channels, info->bits_per_sample);
  flac->stated = (int64_t)info->total_samples;
}

static void on_fault(const FLAC__StreamDecoder *decoder, FLAC__StreamDecoderErrorStatus status,
                     void *context) {
  (void)decoder, (void)status;
  pb_flac *flac = context;
  refuse(flac, flac->has_info ? "its FLAC data is damaged or cut off" : "it is not a FLAC file");
}

static bool succeeded(const pb_flac *flac, pb_error *error) {
  if (flac->error.status != PB_OK && error)
    *error = flac->error;
  return flac->error.status == PB_OK;
}

pb_flac *pb_flac_open(pb_source *source, size_t channel, size_t channels, int bits,
                      int64_t *samples, pb_error *error) {
  pb_flac *flac = pb_allocate(sizeof *flac, error);
  if (!flac)
    return NULL;
  flac->source = source;
  flac->channel = channel;
  flac->channels = channels;
  flac->bits = bits;
  flac->decoder = FLAC__stream_decoder_new();
  if (!flac->decoder || FLAC__stream_decoder_init_stream(flac->decoder, on_read, NULL, NULL, NULL,
                                                         NULL, on_block, on_info, on_fault, flac) !=
                            FLAC__STREAM_DECODER_INIT_STATUS_OK)
    pb_error_set(&flac->error, PB_SYSTEM_FAILURE, "out of memory");
  else if (!FLAC__stream_decoder_process_until_end_of_metadata(flac->decoder) || !flac->has_info)
    refuse(flac, "it is not a FLAC file, or is cut off");
  *samples = flac->stated;
  if (succeeded(flac, error))
    return flac;
  pb_flac_close(flac);
  return NULL;
}

bool pb_flac_read(pb_flac *flac, int32_t *samples, int64_t *count, pb_error *error) {
  if (flac->taken == flac->count)
    flac->taken = flac->count = 0;
  while (flac->count == 0 && flac->error.status == PB_OK &&
         FLAC__stream_decoder_get_state(flac->decoder) != FLAC__STREAM_DECODER_END_OF_STREAM)
    if (!FLAC__stream_decoder_process_single(flac->decoder))
      refuse(flac, "its FLAC data is damaged or cut off");
  if (flac->count == 0 && flac->decoded < flac->stated)
    refuse(flac, "it is cut off");
  if (*count > flac->count - flac->taken)
    *count = flac->count - flac->taken;
  memcpy(samples, flac->block + flac->taken, (size_t)*count * sizeof *samples);
  flac->taken += *count;
  return succeeded(flac, error);
}

void pb_flac_close(pb_flac *flac) {
  if (flac && flac->decoder)
    FLAC__stream_decoder_delete(flac->decoder);
  free(flac);
}

#else

pb_flac *pb_flac_open(pb_source *source, size_t channel, size_t channels, int bits,
                      int64_t *samples, pb_error *error) {
  (void)channel, (void)channels, (void)bits, (void)samples;
  pb_error_set(error, PB_SYSTEM_FAILURE, "%s: it is FLAC, and pacebench was built without libFLAC",
               source->name);
  return NULL;
}

bool pb_flac_read(pb_flac *flac, int32_t *samples, int64_t *count, pb_error *error) {
  (void)flac, (void)samples, (void)count;
  return PB_FAIL_SYSTEM(error, "pacebench was built without libFLAC");
}

void pb_flac_close(pb_flac *flac) {
  (void)flac;
}

#endif
