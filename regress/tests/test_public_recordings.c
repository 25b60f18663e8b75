// The reference figures on public recordings, which are not part of the project.
#include <unistd.h>

#include "pacebench/annotations.h"
#include "support.h"

#define IN(path) "'" PB_RECORDINGS "'/" path

static void assert_score(int record, const char *refractory, int beats) {
  json_t *run = shell_json("pacebench sim sense --input %s/%d.hea --annotations %s/%d.atr "
                           "--channel MLII --set gain=16 --set refractory=%s --json",
                           IN("wfdb/mitdb"), record, IN("wfdb/mitdb"), record, refractory);
  assert_near(number_at(run, "score/matched"), beats, 0);
  assert_near(number_at(run, "score/extra"), 1, 0);
  assert_near(number_at(run, "score/sensitivity"), 1, 0);
  assert_near(number_at(run, "score/positive_predictivity"), beats / (beats + 1.0), 1e-9);
}

TEST(mit_bih_scores_match_the_reference) {
  assert_score(100, "200m", 1902);
  assert_score(100, "250m", 1902);
  assert_score(119, "250m", 1661);
}

// The band-pass is integrated here from the CSV's own input column, in steps of 10 us.
TEST(an_intracardiac_recording_is_rebuilt_to_the_rounding_of_eight_bits) {
  const double step = 5e-3 / 256, tick = 10e-6;
  json_t *run =
      shell_json("pacebench sim iecg --input %s --channel CS56 --set dac=tanh --duration 30 "
                 "--csv codes.csv --json",
                 IN("iegm/iaf1_afw"));
  char *rows = read_text("codes.csv"), *at = strchr(rows, '\n');
  double before = NAN, blocked = NAN, passed = 0, level = 0, squares = 0;
  int count = 0;
  for (; at[1]; count++) {
    double columns[4];
    for (int i = 0; i < 4; i++)
      columns[i] = strtod(at + 1, &at);
    if (count == 0)
      before = blocked = columns[1];
    for (int i = 0; i < 100; i++) {
      double input = before + (columns[1] - before) * (i + 0.5) / 100;
      passed += (input - blocked - passed) * -expm1(-2 * M_PI * 110.98 * tick);
      blocked += passed * 2 * M_PI * 0.02 * tick;
      level += (passed - level) * 2 * M_PI * 0.001 * tick;
    }
    before = columns[1];
    squares += pow((columns[3] - 127.5) * step - (passed - level), 2);
  }
  free(rows);
  assert_int_equal(count, 30000);
  assert_near(sqrt(squares / count), step / sqrt(12), 0.15e-6);
  assert_near(number_at(run, "rebuilt/error_rms_v"), sqrt(squares / count), 0.01e-6);
}

// The reference figure for running, 590 mV, is without rails. A separate integration with them
// gives 509 mV.
TEST(activity_windows_match_the_reference_and_every_file_plays) {
  static const struct {
    const char *file;
    double millivolts;
  } means[] = {{"a03_lying_back", 7.0},   {"a01_sitting", 10.3},
               {"a06_stairs_down", 67.6}, {"a09_walk_parking_lot", 122.5},
               {"a05_stairs_up", 136.2},  {"a10_walk_4kmh_flat", 156.0},
               {"a12_run_8kmh", 509}};
  const char *options = "--channel 3 --rate 25 --unit m/s2";
  for (size_t i = 0; i < PB_COUNT(means); i++) {
    json_t *run = shell_json("pacebench sim activity --input %s/p2_%s.csv %s --json", IN("accel"),
                             means[i].file, options);
    assert_int_equal(json_array_size(json_at(run, "windows_v")), 100);
    assert_near(1e3 * number_at(run, "held_v/mean"), means[i].millivolts,
                0.02 * means[i].millivolts);
  }
  assert_string_equal(
      shell("for file in %s/*.csv; do pacebench sim activity --input \"$file\" %s | "
            "grep -c 'windows  *100:'; done | uniq",
            IN("accel"), options)
          .out,
      "1\n");
}

TEST(the_electrogram_has_two_beats) {
  json_t *run = shell_json("pacebench sim sense --input %s --set gain=4 --json",
                           IN("iegm/egm_bipolar_sinus.txt"));
  assert_int_equal(json_array_size(json_at(run, "beats_s")), 2);
  assert_near(number_at(run, "beats_s/0"), 0.8945, 50e-6);
  assert_near(number_at(run, "beats_s/1"), 1.9612, 50e-6);
}

// The last column of what rdsamp printed, times `factor`, is the last channel in volts.
static void assert_as_rdsamp(const char *record, const char *channel, const char *printed,
                             int columns, double factor) {
  pb_recording *recording =
      pb_recording_open(record, &(pb_recording_options){.channel = channel}, &test_error);
  assert_ok(recording);
  char *text = read_text(printed), *at = text;
  for (pb_sample sample; pb_recording_next(recording, &sample, NULL) == PB_READ_SAMPLE;) {
    double expected = NAN;
    for (int column = 0; column < columns; column++)
      expected = strtod(at, &at) * factor;
    assert_near(sample.value, expected, 1e-12);
  }
  assert_int_equal(strspn(at, " \r\n"), strlen(at));
  free(text);
  pb_recording_close(recording);
}

TEST(samples_match_the_wfdb_tools) {
  assert_as_rdsamp(PB_RECORDINGS "/wfdb/formats/100_3chan", "III",
                   PB_RECORDINGS "/wfdb/expected/record-2c", 3, 1e-3);
  assert_as_rdsamp(PB_RECORDINGS "/wfdb/formats/test01_00s", "ECG 4",
                   PB_RECORDINGS "/wfdb/expected/record-1a", 4, 1e-5);
}

TEST(annotations_match_the_wfdb_tools) {
  pb_beats beats;
  assert_ok(pb_beats_read(PB_RECORDINGS "/wfdb/mitdb/100.atr", 360, &beats, &test_error));
  char *at = shell("awk '$3 != \"+\" {print $2}' %s", IN("wfdb/expected/ann-1")).out;
  assert_int_equal(beats.count, 2273);
  for (size_t i = 0; i < beats.count; i++)
    assert_near(pb_seconds(beats.times[i]) * 360, strtod(at, &at), 1e-6);
  pb_beats_free(&beats);
}

int main(void) {
  if (access(PB_RECORDINGS "/wfdb", R_OK) != 0 || !*PB_RECORDINGS) {
    puts("Skipped: the CMake option PB_RECORDINGS names no folder of recordings.");
    return 77;
  }
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mit_bih_scores_match_the_reference),
      cmocka_unit_test(an_intracardiac_recording_is_rebuilt_to_the_rounding_of_eight_bits),
      cmocka_unit_test(activity_windows_match_the_reference_and_every_file_plays),
      cmocka_unit_test(the_electrogram_has_two_beats),
      cmocka_unit_test(samples_match_the_wfdb_tools),
      cmocka_unit_test(annotations_match_the_wfdb_tools),
  };
  return RUN_TESTS(tests);
}
