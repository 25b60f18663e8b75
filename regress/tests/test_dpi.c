// The DPI shim, called as a simulator would call it.
#include "pb_sense_dpi.h"
#include "support.h"

static long long wake;

static void *create(const char *set, const char *input, long long die) {
  return pb_dpi_create("sense", "", set, input, "", 0, "", die, 1, -1);
}

TEST(an_instance_says_what_it_took_from_a_file) {
  write_text("f.csv", "time_ms,u_mv\n0,1\n1,nan\n2,3\n");
  void *handle = create("", "f.csv", -1);
  assert_contains(pb_dpi_notes(handle),
                  "f.csv: table, channel u_mv, 1 kHz, in mv, 2 ms\nwarning: f.csv: 1 invalid");
  pb_dpi_free(handle);
}

static int step(void *handle, long long now, int gain, double external) {
  svBit set, reset;
  double input, v, x;
  return pb_sense_dpi_step(handle, now, gain, 20, 0, 1, 1, external, 0, &set, &reset, &input, &v,
                           &x, &wake);
}

static void assert_fails(void *handle, long long now, int gain, double external, const char *why) {
  assert_int_not_equal(step(handle, now, gain, external), 0);
  assert_contains(pb_dpi_message(handle), why);
  assert_int_not_equal(step(handle, 2000, 31, 0), 0);
  pb_dpi_free(handle);
}

TEST(the_wake_time_is_the_detection) {
  void *handle = create("", "tokyo:amplitude=100u; tokyo:amplitude=100u", -1);
  assert_int_equal(step(handle, 0, 31, 0), 0);
  assert_string_equal(pb_dpi_message(handle), "");
  assert_near((double)wake, 13.875e6, 5e3);
  pb_dpi_free(handle);
}

TEST(misuse_is_an_error_not_a_crash) {
  assert_fails(NULL, 0, 31, 0, "null");
  assert_fails(create("", "", -1), 0, 31, NAN, "NaN");
  assert_fails(create("", "", -1), 0, 31, INFINITY, "infinite");
  assert_fails(create("", "", -1), 0, 32, 0, "0 to 31");
  assert_fails(create("", "", -1), -1, 31, 0, "backwards");
  assert_fails(create("", "", -1), INT64_MAX, 31, 0, "limit");
  void *handle = create("", "", -1);
  assert_int_equal(step(handle, 1000, 31, 0), 0);
  assert_fails(handle, 999, 31, 0, "time went backwards, from 1000 ns to 999 ns");
}

TEST(bad_parameters_are_reported_at_the_first_call) {
  assert_fails(create("gm3.ofset=1m", "", -1), 0, 31, 0, "did you mean 'gm3.offset'");
  assert_fails(create("gm2=nan", "", -1), 0, 31, 0, "not a number");
  assert_fails(create("", "absent.hea", -1), 0, 31, 0, "absent.hea");
  assert_fails(create("", "", INT64_MAX), 0, 31, 0, "out of range");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_instance_says_what_it_took_from_a_file),
      cmocka_unit_test(the_wake_time_is_the_detection),
      cmocka_unit_test(misuse_is_an_error_not_a_crash),
      cmocka_unit_test(bad_parameters_are_reported_at_the_first_call),
  };
  return RUN_TESTS(tests);
}
