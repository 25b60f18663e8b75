// WFDB records and annotations, on files written here from the format's definition.
#include "pacebench/annotations.h"
#include "support.h"

enum { MOST_SAMPLES = 600 };

static void write_samples(int format, const int *samples, int count) {
  uint8_t bytes[2 * MOST_SAMPLES] = {0};
  for (int i = 0; i < count; i++) {
    unsigned bits = (unsigned)samples[i];
    uint8_t *group = bytes + (format == 16 ? 2 * i : 3 * (i / 2));
    group[format == 212 && i % 2 ? 2 : 0] = (uint8_t)bits;
    group[1] |= (uint8_t)(format == 16 ? bits >> 8 : (bits >> 8 & 15) << (i % 2 * 4));
  }
  write_bytes("r.dat", bytes, (size_t)(format == 16 ? 2 * count : (3 * count + 1) / 2));
}

static pb_recording *open_record(const char *header, const char *channel) {
  write_text("r.hea", header);
  return pb_recording_open("r.hea", &(pb_recording_options){.channel = channel}, &test_error);
}

static void assert_millivolts(pb_recording *recording, const double *expected, int count) {
  assert_ok(recording);
  double rate = pb_recording_describe(recording)->rate;
  pb_sample sample;
  for (int i = 0; i < count; i++) {
    assert_int_equal(pb_recording_next(recording, &sample, NULL), PB_READ_SAMPLE);
    assert_near(sample.value * 1e3, expected[i], 1e-12);
    assert_near((double)sample.time, i * 1e9 / rate, 0.5);
  }
  assert_int_equal(pb_recording_next(recording, &sample, NULL), PB_READ_END);
  pb_recording_close(recording);
}

TEST(random_records_read_back) {
  for (int round = 0; round < 200; round++) {
    int format = round % 2 ? 16 : 212, largest = round % 2 ? 32767 : 2047;
    int signals = random_between(1, 5), frames = random_between(1, MOST_SAMPLES / 5);
    int chosen = random_between(0, signals - 1), samples[MOST_SAMPLES] = {0};
    for (int i = 0; i < signals * frames; i++)
      samples[i] = random_between(-largest, largest);
    write_samples(format, samples, signals * frames);
    char header[1024], name[32], gap = round % 3 ? ' ' : '\t';
    int used = sprintf(header, "# note\nr%c%d%c360%c%d\r\n", gap, signals, gap, gap, frames);
    for (int i = 0; i < signals; i++)
      used += sprintf(header + used, "r.dat%c%d%c250 12%c%d 0 0 0%clead %d b \n\n", gap, format,
                      gap, gap, 10 * i, gap, i);
    sprintf(name, round % 5 ? "lead %d b" : "%d", round % 5 ? chosen : chosen + 1);
    double expected[MOST_SAMPLES];
    for (int i = 0; i < frames; i++)
      expected[i] = (samples[i * signals + chosen] - 10 * chosen) / 250.0;
    assert_millivolts(open_record(header, name), expected, frames);
  }
}

TEST(optional_header_fields_mean_what_the_format_says) {
  write_samples(16, (int[]){200, 400, 600, 800, 1000, 1200}, 6);
  assert_millivolts(open_record("r 1\nr.dat 16\n", NULL), (double[]){1, 2, 3, 4, 5, 6}, 6);
  assert_millivolts(open_record("r 1 100/50(3) 2\nr.dat 16+4 0\n", NULL), (double[]){3, 4}, 2);
  assert_millivolts(open_record("r 1 9 2\nr.dat 16 2(100)/uV 12 7\n", NULL), (double[]){.05, .15},
                    2);
  assert_millivolts(open_record("r 2 9 2\nr.dat 16\nr.dat 16x2\n", "2"), (double[]){2, 3, 5, 6}, 4);
  assert_millivolts(open_record("r 2 9 3\nr.dat 16\nr.dat 16:1\n", "2"), (double[]){4, 6, 6}, 3);
  assert_millivolts(pb_recording_open("r", NULL, &test_error), (double[]){1, 3, 5}, 3);
}

TEST(invalid_samples_are_bridged) {
  write_samples(212, (int[]){-2048, 200, -2048, -2048, 800, -2048}, 6);
  assert_millivolts(open_record("r 1 9 6\nr.dat 212\n", NULL), (double[]){1, 1, 2, 3, 4, 4}, 6);
  assert_contains(shell("pacebench read r.hea").err, "4 invalid samples");
}

TEST(broken_records_are_refused_with_their_place) {
  static const char *const cases[][2] = {
      {"", "r.hea: it has no record line"},
      {"r 1 360 4\nr.dat 16\n", "r.dat is cut off at byte 6, after 3 of 4 samples"},
      {"r 2 360 1\nr.dat 16\n", "r.hea, line 2: it is cut off after 1 of its 2 signals"},
      {"r 2 360 1\nr.dat 16 200 11 1024\nr.dat 16 20", "r.hea, line 3: it is cut off inside"},
      {"r 1 360 1\n\ngone.dat 16\n", "r.hea, line 3: gone.dat: No such file"},
      {"r 1 360 1\nr.dat 311\n", "line 2: storage format 311 is not supported"},
      {"r 1 fast 1\nr.dat 16\n", "line 1: the sample rate 'fast'"},
      {"r 1 360 1\nr.dat 16 2OO\n", "line 2: '2OO' is not a gain"},
      {"r 1 360 1\nr.dat 16 1/mmHg\n", "is in mmHg"},
      {"r/2 1 360 1\n", "multi-segment"},
      {"r 99999 360\n", "from 1 to 1024"},
  };
  write_samples(16, (int[]){1, 2, 3}, 3);
  for (size_t i = 0; i < PB_COUNT(cases); i++)
    assert_refused(open_record(cases[i][0], NULL), cases[i][1]);
}

#define WORD(code, number) (number) & 255, (code) << 2 | (number) >> 8

static const uint8_t annotations[] = {WORD(28, 18),
                                      WORD(63, 3),
                                      '(',
                                      'N',
                                      0,
                                      0, // a rhythm mark, with text
                                      WORD(1, 82),
                                      WORD(61, 1),
                                      WORD(62, 1),   // a beat at 100, with more fields
                                      WORD(14, 100), // noise
                                      WORD(59, 0),
                                      1,
                                      0,
                                      4,
                                      0,
                                      WORD(5, 0), // 65,540 later, a ventricular beat
                                      WORD(12, 1000),
                                      WORD(0, 0)}; // a paced one

TEST(only_beat_labels_are_read) {
  write_bytes("r.atr", annotations, sizeof annotations);
  pb_beats beats;
  assert_ok(pb_beats_read("r.atr", 1000, &beats, &test_error));
  assert_int_equal(beats.count, 3);
  assert_memory_equal(beats.times, ((pb_time[]){100 * MS, 65740 * MS, 66740 * MS}),
                      3 * sizeof(pb_time));
  pb_beats_free(&beats);
}

TEST(annotations_may_state_their_own_resolution) {
  write_bytes("r.atr", "\0\x58\x17\xfc## time resolution: 500\0\x64\x04\0\0", 32);
  pb_beats beats;
  assert_ok(pb_beats_read("r.atr", 1000, &beats, &test_error));
  assert_true(beats.count == 1 && beats.times[0] == 200 * MS);
  pb_beats_free(&beats);
}

TEST(annotations_cut_off_anywhere_are_refused) {
  for (size_t size = 0; size < sizeof annotations; size++) {
    write_bytes("r.atr", annotations, size);
    char place[64];
    sprintf(place, "r.atr, byte %zu: it is cut off", size);
    pb_beats beats;
    assert_refused(pb_beats_read("r.atr", 1000, &beats, &test_error), place);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_records_read_back),
      cmocka_unit_test(optional_header_fields_mean_what_the_format_says),
      cmocka_unit_test(invalid_samples_are_bridged),
      cmocka_unit_test(broken_records_are_refused_with_their_place),
      cmocka_unit_test(only_beat_labels_are_read),
      cmocka_unit_test(annotations_may_state_their_own_resolution),
      cmocka_unit_test(annotations_cut_off_anywhere_are_refused),
  };
  return RUN_TESTS(tests);
}
