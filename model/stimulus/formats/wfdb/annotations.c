// Annotation files in MIT format, as annot(5) of the WFDB Applications Guide defines it: 16-bit
// words, each a 6-bit code over a 10-bit number.
#include <inttypes.h>
#include <string.h>

#include "core/error.h"
#include "core/quantity.h"
#include "stimulus/formats/beats.h"

enum { LAST_LABEL = 49, SKIP = 59, AUX = 63, LONGEST_AUX = 1024 };

static const char resolution_note[] = "## time resolution: ";

typedef struct {
  pb_source *source;
  int64_t offset;
  int64_t ticks;
  double tick_rate;
  pb_beat_list *list;
  pb_view view;
} annotation_reader;

// N L R a V F J A S E j / Q, then B ? e n f r. A flutter wave (!) is not a beat.
static bool is_beat(int code) {
  return (code >= 1 && code <= 13) || code == 25 || code == 30 || code == 34 || code == 35 ||
         code == 38 || code == 41;
}

static bool read_bytes(annotation_reader *reader, void *bytes, size_t count, pb_error *error) {
  size_t held;
  const uint8_t *found =
      pb_view_at(&reader->view, reader->source, reader->offset, count, &held, NULL);
  reader->offset = found ? reader->offset + (int64_t)count : reader->source->size;
  if (!found)
    return PB_FAIL(error, "it is cut off, or is not a WFDB annotation file: there is no end mark");
  memcpy(bytes, found, count);
  return true;
}

static bool read_word(annotation_reader *reader, uint32_t *word, pb_error *error) {
  uint8_t bytes[2];
  if (!read_bytes(reader, bytes, sizeof bytes, error))
    return false;
  *word = bytes[0] | (uint32_t)bytes[1] << 8;
  return true;
}

static bool skip_ahead(annotation_reader *reader, pb_error *error) {
  uint32_t high, low;
  if (!read_word(reader, &high, error) || !read_word(reader, &low, error))
    return false;
  reader->ticks += (int32_t)(high << 16 | low);
  return true;
}

static bool read_note(annotation_reader *reader, size_t length, pb_error *error) {
  char note[LONGEST_AUX + 1] = {0};
  if (!read_bytes(reader, note, length + length % 2, error))
    return false;
  if (reader->ticks != 0 || strncmp(note, resolution_note, strlen(resolution_note)) != 0)
    return true;
  if (!pb_scan_number(note + strlen(resolution_note), 0, &reader->tick_rate) ||
      reader->tick_rate <= 0)
    return PB_FAIL(error, "its time resolution is not a positive number");
  return true;
}

static bool add_beat(annotation_reader *reader, pb_error *error) {
  if (!(reader->tick_rate > 0))
    return PB_FAIL(error,
                   "it has no time resolution of its own, so it needs a recording with one rate");
  return pb_beat_list_add(reader->list, (double)reader->ticks / reader->tick_rate, error);
}

static bool read_entry(annotation_reader *reader, uint32_t word, pb_error *error) {
  int code = (int)(word >> 10);
  uint32_t number = word & 0x3ff;
  if (code == SKIP)
    return skip_ahead(reader, error);
  if (code == AUX)
    return read_note(reader, number, error);
  if (code > SKIP) // fields of the label before, which scoring does not use
    return true;
  if (code > LAST_LABEL)
    return PB_FAIL(error, "%d is no label's code, so this is not a WFDB annotation file", code);
  reader->ticks += number;
  return !is_beat(code) || add_beat(reader, error);
}

// A signal file has zero words too, but with more behind them.
static bool only_padding_follows(annotation_reader *reader, pb_error *error) {
  for (uint8_t byte; read_bytes(reader, &byte, 1, NULL);)
    if (byte != 0)
      return PB_FAIL(error, "data follows the end mark, so this is not a WFDB annotation file");
  return true;
}

static bool read_entries(annotation_reader *reader, pb_error *error) {
  for (uint32_t word; read_word(reader, &word, error);) {
    if (word == 0)
      return only_padding_follows(reader, error);
    if (!read_entry(reader, word, error))
      break;
  }
  return false;
}

bool pb_wfdb_read_beats(pb_source *source, double frame_rate, pb_beat_list *list, pb_error *error) {
  annotation_reader reader = {.source = source, .tick_rate = frame_rate, .list = list};
  return read_entries(&reader, error) ||
         PB_FAIL_AT(error, "%s, byte %" PRId64, source->name, reader.offset);
}
