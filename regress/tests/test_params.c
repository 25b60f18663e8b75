// Quantities, parameters and dies.
#include "core/quantity.h"
#include "io/json.h"
#include "io/param_file.h"
#include "measure/statistics.h"
#include "support.h"

static double parsed(const char *text, const char *unit) {
  pb_range range = {"x", unit, -INFINITY, INFINITY, false};
  double value;
  return pb_parse_quantity(text, &range, &value, NULL) ? value : NAN;
}

TEST(every_spelling_gives_the_same_bits) {
  static const char *const spellings[] = {"200u",  "200uV",  "0.2 mV",     "+.2mv",      "2e-4",
                                          "2E-4V", " 200u ", "200\u00b5V", "200\u03bcV", "2e5n"};
  for (size_t i = 0; i < PB_COUNT(spellings); i++)
    assert_true(parsed(spellings[i], "V") == 200e-6);
  assert_true(parsed("24h", "s") == 86400 && parsed("30min", "s") == 1800);
  assert_true(parsed("5:00", "s") == 300 && parsed("1:00:00.5", "s") == 3600.5);
  assert_true(parsed("30m", "s") == 0.03 && parsed("1.7pF", "F") == 1.7e-12);
  assert_true(parsed("5%", "") == 0.05 && parsed("25C", "degC") == 25);
}

TEST(other_text_is_no_quantity) {
  static const char *const bad[] = {"",    "nan",  "inf", "1e999", "3mA", "3ms",  "1,5",
                                    "--1", "0x10", "m",   "1e",    "1 2", "5:00", "1..2"};
  for (size_t i = 0; i < PB_COUNT(bad); i++)
    assert_true(isnan(parsed(bad[i], "V")));
  assert_true(isnan(parsed("3ns", "S")) && isnan(parsed("5:60", "s")));
}

TEST(printed_numbers_read_back) {
  for (int i = 0; i < 5000; i++) {
    double value = (random_fraction() - 0.5) * pow(10, random_between(-18, 12));
    char text[64];
    snprintf(text, sizeof text, i % 2 ? "%.17g" : "%.45f", value);
    assert_true(parsed(text, "V") == value);
    assert_near(parsed(pb_format_quantity(value, "V").text, "V"), value, 5e-6 * fabs(value));
  }
  assert_string_equal(pb_format_quantity(0.9999999e-3, "V").text, "1 mV");
  assert_string_equal(pb_format_time(86400 * PB_SECOND + 1).text, "86400.000000001");
}

TEST(every_parameter_has_a_source_and_lies_in_its_range) {
  static const char *const presets[] = {"thesis", "article"};
  for (size_t preset = 0; preset < PB_COUNT(presets); preset++) {
    pb_params *params = pb_params_create(pb_circuit_find("sense", NULL), presets[preset], NULL);
    for (size_t i = 0; i < pb_params_count(params); i++) {
      const pb_param *param = pb_params_at(params, i);
      assert_true(*param->source && *param->meaning && param->origin != PB_USER);
      assert_true(param->min <= param->value && param->value <= param->max);
      assert_ptr_equal(pb_params_find(params, param->name, NULL), param);
    }
    pb_params_free(params);
  }
}

TEST(a_refused_value_changes_nothing) {
  pb_params *params = sense_params("");
  assert_refused(pb_params_assign(params, "gain=3,supply=5", &test_error), "from 2 V to 3.3 V");
  assert_refused(pb_params_set(params, "gain", NAN, &test_error), "from 0 to 31");
  assert_refused(pb_params_set(params, "gain", 1.5, &test_error), "whole number");
  assert_refused(pb_params_assign(params, "gian=1", &test_error), "did you mean 'gain'");
  assert_refused(pb_params_assign(params, "gain.sigma=1", &test_error), "same on every die");
  assert_true(pb_params_get(params, "gain") == 31);
  pb_params_free(params);
}

static double drawn(const char *assignments, uint64_t seed, uint32_t die, const char *name) {
  pb_params *params = sense_params(assignments);
  pb_params_draw_die(params, seed, die);
  double value = pb_params_get(params, name);
  pb_params_free(params);
  return value;
}

TEST(dies_have_the_stated_spread) {
  pb_statistics offset = {0}, bit = {0};
  for (uint32_t die = 0; die < 4000; die++) {
    pb_statistics_add(&offset, drawn("", 1, die, "gm3.offset"));
    pb_statistics_add(&bit, drawn("", 1, die, "trim_dac.bit4"));
  }
  assert_near(offset.mean, 1e-3, 0.2e-3);
  assert_near(pb_statistics_sigma(&offset), 3.5e-3, 0.15e-3);
  assert_near(pb_statistics_sigma(&bit), 0.08, 0.004);
}

TEST(a_draw_depends_on_seed_die_and_name_alone) {
  double offset = drawn("", 7, 3, "gm3.offset");
  assert_true(drawn("gm2.sigma=0,gain=4", 7, 3, "gm3.offset") == offset);
  assert_true(drawn("", 8, 3, "gm3.offset") != offset && drawn("", 7, 4, "gm3.offset") != offset);
  assert_near(drawn("gm3.offset=3m", 7, 3, "gm3.offset"), offset + 3e-3, 1e-15);
}

TEST(a_parameter_file_reads_back_exactly) {
  pb_params *written = sense_params("gm3.offset.sigma=1m"), *read = sense_params("");
  assert_ok(pb_params_assign(written, "trim=article", &test_error));
  pb_params_draw_die(written, 1, 1);
  json_t *document = pb_params_to_json(written);
  FILE *file = fopen("p.json", "w");
  pb_json_write(file, document);
  fclose(file);
  assert_ok(pb_params_load(read, "p.json", &test_error));
  for (size_t i = 0; i < pb_params_count(read); i++) {
    assert_true(pb_params_at(read, i)->value == pb_params_at(written, i)->value);
    assert_true(pb_params_at(read, i)->spread.sigma == pb_params_at(written, i)->spread.sigma);
  }
  json_decref(document);
  pb_params_free(written);
  pb_params_free(read);
}

TEST(a_bad_parameter_file_is_refused_with_its_place) {
  static const char *const cases[][2] = {
      {"{\"parameters\": {}}", "format_version"},
      {"{\"format_version\": 1,\n\"parameters\": {\"gain\": 1, \"gain\": 2}}", "p.json, line 2"},
      {"{\"format_version\": 1, \"parameters\": {\"gian\": 1}}", "did you mean 'gain'"},
      {"{\"format_version\": 1, \"parameters\": {\"c1\": {\"valeu\": 1}}}", "c1: unknown key"},
      {"{\"format_version\": 1, \"parameters\": {\"c1\": {\"unit\": \"pF\"}}}", "must be \"F\""},
  };
  pb_params *params = sense_params("");
  for (size_t i = 0; i < PB_COUNT(cases); i++) {
    write_text("p.json", cases[i][0]);
    assert_refused(pb_params_load(params, "p.json", &test_error), cases[i][1]);
  }
  pb_params_free(params);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_spelling_gives_the_same_bits),
      cmocka_unit_test(other_text_is_no_quantity),
      cmocka_unit_test(printed_numbers_read_back),
      cmocka_unit_test(every_parameter_has_a_source_and_lies_in_its_range),
      cmocka_unit_test(a_refused_value_changes_nothing),
      cmocka_unit_test(dies_have_the_stated_spread),
      cmocka_unit_test(a_draw_depends_on_seed_die_and_name_alone),
      cmocka_unit_test(a_parameter_file_reads_back_exactly),
      cmocka_unit_test(a_bad_parameter_file_is_refused_with_its_place),
  };
  return RUN_TESTS(tests);
}
