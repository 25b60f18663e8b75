#include "stimulus/formats/wfdb_storage.h"

#include <inttypes.h>

#include "core/error.h"

enum { MOST_GROUP_BYTES = 3 };

static int32_t signed_from(int32_t bits, int width) {
  int32_t sign = 1 << (width - 1);
  return (bits ^ sign) - sign;
}

static void unpack_16(const uint8_t *bytes, int32_t *samples) {
  samples[0] = signed_from(bytes[0] | bytes[1] << 8, 16);
}

// The middle byte holds the high four bits of both.
static void unpack_212(const uint8_t *bytes, int32_t *samples) {
  samples[0] = signed_from(bytes[0] | (bytes[1] & 0x0f) << 8, 12);
  samples[1] = signed_from(bytes[2] | (bytes[1] & 0xf0) << 4, 12);
}

static const pb_wfdb_storage storages[] = {
    {16, 1, 2, -32768, unpack_16},
    {212, 2, 3, -2048, unpack_212},
};

const pb_wfdb_storage *pb_wfdb_find_storage(int64_t format, pb_error *error) {
  for (size_t i = 0; i < PB_COUNT(storages); i++)
    if (storages[i].format == format)
      return &storages[i];
  pb_error_set(error, PB_BAD_INPUT, "storage format %" PRId64 " is not supported. Valid: 16, 212",
               format);
  return NULL;
}

int64_t pb_wfdb_samples_in(const pb_wfdb_storage *storage, int64_t bytes) {
  return bytes * storage->group_samples / storage->group_bytes;
}

bool pb_wfdb_take(pb_wfdb_stream *stream, int32_t *sample) {
  const pb_wfdb_storage *storage = stream->storage;
  if (stream->unused == 0) {
    uint8_t bytes[MOST_GROUP_BYTES] = {0};
    int64_t count = 0;
    for (int byte; count < storage->group_bytes && (byte = getc_unlocked(stream->file)) != EOF;)
      bytes[count++] = (uint8_t)byte;
    if (count < storage->group_bytes && pb_wfdb_samples_in(storage, count) == 0)
      return false;
    storage->unpack(bytes, stream->group);
    stream->unused = storage->group_samples;
  }
  *sample = stream->group[storage->group_samples - stream->unused--];
  return true;
}
