// CSV and text columns.
#include "support.h"

typedef struct {
  const char *text;
  pb_recording_options options;
  const char *refusal;
} table;

static pb_recording *open_table(const table *given) {
  write_text("t.csv", given->text);
  return pb_recording_open("t.csv", &given->options, &test_error);
}

TEST(ordinary_tables_give_the_same_samples) {
  static const table tables[] = {
      {.text = "time_s,value\n0,0.0015\n0.002,-0.002\n0.004,0.00025\n"},
      {.text = "\xef\xbb\xbf\"Time (ms)\",\"U, raw [mV]\"\r\n0,1.5\r\n2,-2\r\n\r\n4,0.25"},
      {.text = "t_us;ecg_uv;\r-2000;1500;\r0;-2e3;\r2000;2,5E2;\r;;\r"},
      {.text = "ecg (mV)\ttime\n1.5\t7\n-2\t7.002\n.25\t7.004\n"},
      {.text = "time_s,p (mmHg),v_mv\n0,80,1.5\n0.002,81,-2\n0.004,82,0.25\n"},
      {.text = "# Sampling Rate (Hz):= 500.00\n# Units:= mV\n1.5\n-2\n0.25\n"},
      {"time_s,in_v,out_v\n0,9,0.0015\n0.002,9,-0.002\n0.004,9,0.00025\n", {.channel = "out_v"}, 0},
      {"  0   1.5\n  0.002\t-2 \n  0.004   0.25\n", {.unit = "mV"}, 0},
      {"1.5\n-2\n+0.25\n", {.rate = 500, .unit = "mV"}, 0},
      {"9,1.5,7\n9,-2,7\n9,0.25,7\n", {.channel = "2", .rate = 500, .unit = "mV"}, 0},
  };
  static const double volts[] = {1.5e-3, -2e-3, 0.25e-3};
  for (size_t i = 0; i < PB_COUNT(tables); i++) {
    pb_recording *recording = open_table(&tables[i]);
    assert_ok(recording);
    pb_sample sample;
    for (int n = 0; n < 3; n++) {
      assert_int_equal(pb_recording_next(recording, &sample, NULL), PB_READ_SAMPLE);
      assert_int_equal(sample.time, 2 * MS * n);
      assert_near(sample.value, volts[n], 1e-18);
    }
    assert_int_equal(pb_recording_next(recording, &sample, NULL), PB_READ_END);
    assert_near(pb_recording_describe(recording)->rate, 500, 1e-9);
    pb_recording_close(recording);
  }
}

TEST(what_would_need_a_guess_or_is_broken_is_refused) {
  static const table tables[] = {
      {"", {0}, "t.csv: there are no samples"},
      {"time_s,value\n", {0}, "t.csv: there are no samples"},
      {"1\n2\n", {.unit = "mV"}, "--rate"},
      {"1\n2\n", {.rate = 10}, "--unit"},
      {"1\n2\n", {.rate = 10, .unit = "mA"}, "unknown unit 'mA'"},
      {"time_s,v_mv\n0,1\n1,2\n", {.unit = "V"}, "is in mv, not V"},
      {"time_s,value\n0,1\n1,2\n", {.rate = 360}, "is 1 Hz, not 360 Hz"},
      {"time_s,value\n0,1\n1,2\n", {.channel = "valve"}, "did you mean 'value'"},
      {"time_s,value\n0,1\n1,nan\n", {0}, "t.csv, line 3: column 2: 'nan'"},
      {"time_s,value\n0,1\n#DIV/0!,2\n2,3\n", {0}, "line 3: column 1: '#DIV/0!'"},
      {"time_s,value\n0,1\n1,1e300\n", {0}, "line 3: column 2: 1e+300 is out of range"},
      {"time_s,value\n0,1\n2,2\n1,3\n", {0}, "line 4: time does not rise"},
      {"time_s,value\n0,1\n1,2\n2", {0}, "line 4: it has 1 columns, and the first row has 2; the"},
      {"time (frames),v_v\n0,1\n1,2\n", {0}, "not one of time"},
      {"time_s,x_g\n0,1\n1,2\n", {.kind = PB_VOLTAGE}, "not a voltage"},
      {"0,003\n-0,250\n0,100\n", {.rate = 10, .unit = "mV"}, "decimal commas"},
      {"0,1.5\n0.1,2.5\n0.2,1.5\n", {.rate = 10, .unit = "mV"}, "rises like time"},
  };
  for (size_t i = 0; i < PB_COUNT(tables); i++)
    assert_refused(open_table(&tables[i]), tables[i].refusal);
  write_bytes("t.csv",
              "\xff\xfe"
              "1\0\n\0",
              6);
  assert_refused(pb_recording_open("t.csv", NULL, &test_error),
                 "t.csv, byte 3: it has a zero byte");
  assert_refused(pb_recording_open(".", NULL, &test_error), "a folder");
}

TEST(damaged_tables_are_read_or_refused_by_name) {
  for (int round = 0; round < 3000; round++) {
    char text[] = "# Units: mV\n\"time_s\",a_mv,b\n0,1.5,2\n1e-3,-2,3\n0.002,7,4\n";
    static const char trouble[] = "\"\n\r\t ,;#.e-9(_\xff";
    for (int hits = random_between(1, 4); hits > 0; hits--)
      text[random_between(0, sizeof text - 2)] = trouble[random_between(0, sizeof trouble - 1)];
    pb_recording *recording = open_table(&(table){.text = text});
    if (!recording) {
      assert_contains(test_error.message, "t.csv");
      continue;
    }
    pb_sample sample;
    for (int64_t n = 0; n < pb_recording_describe(recording)->samples; n++)
      assert_true(pb_recording_next(recording, &sample, NULL) == PB_READ_SAMPLE &&
                  isfinite(sample.value));
    pb_recording_close(recording);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ordinary_tables_give_the_same_samples),
      cmocka_unit_test(what_would_need_a_guess_or_is_broken_is_refused),
      cmocka_unit_test(damaged_tables_are_read_or_refused_by_name),
  };
  return RUN_TESTS(tests);
}
