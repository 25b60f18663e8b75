#include "stimulus/formats/wfdb/storage.h"

#include <inttypes.h>

#include "core/error.h"
#include "stimulus/formats/bytes.h"

static int32_t sample_8(const uint8_t *bytes, size_t index) {
  return pb_signed_bits(bytes[index], 8);
}

static int32_t sample_16(const uint8_t *bytes, size_t index) {
  return pb_signed_bits(pb_little_endian(bytes + 2 * index, 2), 16);
}

static int32_t sample_24(const uint8_t *bytes, size_t index) {
  return pb_signed_bits(pb_little_endian(bytes + 3 * index, 3), 24);
}

static int32_t sample_32(const uint8_t *bytes, size_t index) {
  return pb_signed_bits(pb_little_endian(bytes + 4 * index, 4), 32);
}

static int32_t sample_61(const uint8_t *bytes, size_t index) {
  return pb_signed_bits((uint32_t)bytes[2 * index] << 8 | bytes[2 * index + 1], 16);
}

static int32_t sample_80(const uint8_t *bytes, size_t index) {
  return bytes[index] - 128;
}

static int32_t sample_160(const uint8_t *bytes, size_t index) {
  return (int32_t)pb_little_endian(bytes + 2 * index, 2) - 32768;
}

// The middle byte holds the high four bits of both.
static int32_t sample_212(const uint8_t *bytes, size_t index) {
  const uint8_t *group = bytes + index / 2 * 3;
  return pb_signed_bits(index % 2 ? group[2] | (group[1] & 0xf0U) << 4 : pb_little_endian(group, 2),
                        12);
}

// The third is in the top five bits of two words, whose lowest bits are unused.
static int32_t sample_310(const uint8_t *bytes, size_t index) {
  const uint8_t *group = bytes + index / 3 * 4;
  return pb_signed_bits(index % 3 == 2 ? (uint32_t)(group[1] >> 3 | group[3] >> 3 << 5)
                                       : pb_little_endian(group + index % 3 * 2, 2) >> 1,
                        10);
}

static int32_t sample_311(const uint8_t *bytes, size_t index) {
  size_t place = index % 3;
  return pb_signed_bits(pb_little_endian(bytes + index / 3 * 4 + place, 2) >> 2 * place, 10);
}

// A loop for each format, since a call for each sample would double the time.
#define UNPACK(format)                                                                             \
  static size_t unpack_##format(const uint8_t *bytes, pb_wfdb_walk walk, int32_t *samples,         \
                                size_t most) {                                                     \
    size_t count = 0;                                                                              \
    for (; count < most && walk.position < walk.end; walk.position++) {                            \
      samples[count++] = sample_##format(bytes, walk.position);                                    \
      if (++walk.in_frame == walk.per_frame) {                                                     \
        walk.in_frame = 0;                                                                         \
        walk.position += walk.frame_size - walk.per_frame;                                         \
      }                                                                                            \
    }                                                                                              \
    return count;                                                                                  \
  }

UNPACK(8)
UNPACK(16)
UNPACK(24)
UNPACK(32)
UNPACK(61)
UNPACK(80)
UNPACK(160)
UNPACK(212)
UNPACK(310)
UNPACK(311)

static const pb_wfdb_storage storages[] = {
    {8, 8, 1, 1, {0}, unpack_8},
    {16, 16, 1, 2, {0}, unpack_16},
    {24, 24, 1, 3, {0}, unpack_24},
    {32, 32, 1, 4, {0}, unpack_32},
    {61, 16, 1, 2, {0}, unpack_61},
    {80, 8, 1, 1, {0}, unpack_80},
    {160, 16, 1, 2, {0}, unpack_160},
    {212, 12, 2, 3, {0, 0, 1}, unpack_212},
    {310, 10, 3, 4, {0, 0, 1, 1}, unpack_310},
    {311, 10, 3, 4, {0, 0, 1, 2}, unpack_311},
    {.format = 508, .bits = 8},
    {.format = 516, .bits = 16},
    {.format = 524, .bits = 24},
};

const pb_wfdb_storage *pb_wfdb_find_storage(int64_t format, pb_error *error) {
  for (size_t i = 0; i < PB_COUNT(storages); i++)
    if (storages[i].format == format)
      return &storages[i];
  pb_error_set(error, PB_BAD_INPUT,
               "there is no storage format %" PRId64
               ". Valid: 8, 16, 24, 32, 61, 80, 160, 212, 310, 311, 508, 516, 524",
               format);
  return NULL;
}

int64_t pb_wfdb_samples_in(const pb_wfdb_storage *storage, int64_t bytes) {
  return bytes / storage->group_bytes * storage->group_samples +
         storage->samples_in_part[bytes % storage->group_bytes];
}
