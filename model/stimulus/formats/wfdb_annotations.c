// Annotation files in MIT format, as annot(5) of the WFDB Applications Guide defines it: 16-bit
// words, each a 6-bit code over a 10-bit number.
#include "pacebench/annotations.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/quantity.h"
#include "stimulus/formats/format.h"

enum { LAST_LABEL = 49, SKIP = 59, AUX = 63, LONGEST_AUX = 1024 };

static const char resolution_note[] = "## time resolution: ";

typedef struct {
  FILE *file;
  int64_t ticks;
  double tick_rate;
  pb_beats *beats;
  size_t capacity;
} annotation_reader;

// N L R a V F J A S E j / Q, then B ? e n f r. A flutter wave (!) is not a beat.
static bool is_beat(int code) {
  return (code >= 1 && code <= 13) || code == 25 || code == 30 || code == 34 || code == 35 ||
         code == 38 || code == 41;
}

static bool read_bytes(annotation_reader *reader, void *bytes, size_t count, pb_error *error) {
  if (fread(bytes, 1, count, reader->file) != count)
    return PB_FAIL(error, "it is cut off, or is not a WFDB annotation file: there is no end mark");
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
  pb_beats *beats = reader->beats;
  if (!(reader->tick_rate > 0))
    return PB_FAIL(error, "it has no time resolution of its own, so it needs a recording");
  if (reader->ticks < 0 || (double)reader->ticks / reader->tick_rate > PB_LONGEST_S)
    return PB_FAIL(error, "a beat lies outside 0 to %.0f s", PB_LONGEST_S);
  if (beats->count == reader->capacity) {
    size_t capacity = 2 * reader->capacity + 1024;
    pb_time *times = realloc(beats->times, capacity * sizeof *times);
    if (!times)
      return PB_FAIL_SYSTEM(error, "out of memory");
    beats->times = times;
    reader->capacity = capacity;
  }
  beats->times[beats->count++] = pb_sample_time(reader->ticks, reader->tick_rate);
  return true;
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
  for (int byte; (byte = getc(reader->file)) != EOF;)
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

static int compare_times(const void *a, const void *b) {
  pb_time first = *(const pb_time *)a, second = *(const pb_time *)b;
  return (first > second) - (first < second);
}

bool pb_beats_read(const char *path, double frame_rate, pb_beats *beats, pb_error *error) {
  *beats = (pb_beats){0};
  annotation_reader reader = {pb_open_input(path, NULL, error), 0, frame_rate, beats, 0};
  if (!reader.file)
    return false;
  bool ok = read_entries(&reader, error);
  if (!ok) {
    pb_error_locate(error, "%s, byte %" PRId64, path, (int64_t)ftello(reader.file));
    pb_beats_free(beats);
  } else if (beats->count > 0) {
    qsort(beats->times, beats->count, sizeof(pb_time), compare_times);
  }
  fclose(reader.file);
  return ok;
}

void pb_beats_free(pb_beats *beats) {
  free(beats->times);
  *beats = (pb_beats){0};
}
