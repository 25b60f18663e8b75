#include "cli/mc_report.h"

#include <inttypes.h>

#include "io/json.h"
#include "io/param_file.h"

enum { BAR_WIDTH = 20 };

void pb_mc_add(pb_mc_tally *tally, uint32_t die, const pb_die_result *result) {
  tally->dies++;
  if (tally->causes[result->cause]++ == 0)
    tally->first_die[result->cause] = die;
  tally->codes[result->status.trim_code]++;
  pb_statistics_add(&tally->offset_before, result->offset_before);
  pb_statistics_add(&tally->offset_after, result->status.resting_output);
  if (!result->status.trim_failed && result->cause != PB_DIE_SENSES_FOR_EVER)
    pb_statistics_add(&tally->offset_after_good_trim, result->status.resting_output);
}

void pb_mc_write_heading(FILE *file) {
  fputs("die,trim_code,trim_failed,offset_before_v,offset_after_v,detections,beats,missed,extra,"
        "supply_current_a,result\n",
        file);
}

void pb_mc_write_row(FILE *file, uint32_t die, const pb_die_result *result) {
  const pb_sense_status *status = &result->status;
  fprintf(file,
          "%" PRIu32 ",%" PRIu32 ",%d,%.9g,%.9g,%" PRIu64 ",%" PRIu64 ",%" PRId64 ",%" PRId64
          ",%.6g,%s\n",
          die, status->trim_code, status->trim_failed, result->offset_before,
          status->resting_output, status->detections, status->beats, result->missed, result->extra,
          status->reading.charge / pb_seconds(status->time), pb_die_cause_key(result->cause));
}

static void print_offset(FILE *file, const char *name, const pb_statistics *offset) {
  if (offset->count > 1)
    fprintf(file, "  %-20s mean %6.2f, sigma %5.2f, from %6.2f to %6.2f mV\n", name,
            1e3 * offset->mean, 1e3 * pb_statistics_sigma(offset), 1e3 * offset->least,
            1e3 * offset->most);
}

// In two columns, so that it fits a screen.
static void print_histogram(const int64_t *codes, FILE *file) {
  int64_t most = 1;
  for (int code = 0; code < PB_TRIM_CODES; code++)
    most = codes[code] > most ? codes[code] : most;
  for (int i = 0; i < PB_TRIM_CODES; i++) {
    int code = i / 2 + i % 2 * (PB_TRIM_CODES / 2);
    fprintf(file, "  %2d %7" PRId64 " %-*.*s%s", code, codes[code], i % 2 ? 0 : BAR_WIDTH,
            (int)((codes[code] * BAR_WIDTH + most - 1) / most), "####################",
            i % 2 ? "\n" : "");
  }
}

void pb_mc_print_summary(const pb_mc_tally *tally, FILE *file) {
  double low, high;
  int64_t passed = tally->causes[PB_DIE_PASSES];
  pb_share_interval(passed, tally->dies, &low, &high);
  fprintf(file, "sense, preset %s, %" PRId64 " dies, seed %" PRIu64 ", noise %s\n",
          pb_params_preset(tally->params), tally->dies, tally->lot.seed,
          tally->lot.noise ? "on" : "off");
  fprintf(file, "Yield %.2f %% (%" PRId64 " dies); 95 %% interval %.2f to %.2f %%\n",
          100 * (double)passed / (double)tally->dies, passed, 100 * low, 100 * high);
  for (pb_die_cause cause = PB_DIE_PASSES + 1; cause < PB_DIE_CAUSES; cause++)
    if (tally->causes[cause] > 0)
      fprintf(file, "  %7" PRId64 "  %s (first: --die %" PRIu32 ")\n", tally->causes[cause],
              pb_die_cause_meaning(cause), tally->first_die[cause]);
  if (tally->dies > 1)
    fputs("Offset of v\n", file);
  print_offset(file, "before trim", &tally->offset_before);
  print_offset(file, "after trim", &tally->offset_after);
  print_offset(file, "after a good trim", &tally->offset_after_good_trim);
  fputs("Trim codes\n", file);
  print_histogram(tally->codes, file);
}

static json_t *describe_offset(const pb_statistics *offset) {
  if (offset->count == 0)
    return json_null();
  return json_pack("{so so so so}", "mean", pb_json_number(offset->mean), "sigma",
                   pb_json_number(pb_statistics_sigma(offset)), "min",
                   pb_json_number(offset->least), "max", pb_json_number(offset->most));
}

void pb_mc_print_json(const pb_mc_tally *tally, FILE *file) {
  double low, high;
  int64_t passed = tally->causes[PB_DIE_PASSES];
  pb_share_interval(passed, tally->dies, &low, &high);
  json_t *failures = json_object(), *codes = json_array(), *run = pb_json_document();
  for (pb_die_cause cause = PB_DIE_PASSES + 1; cause < PB_DIE_CAUSES; cause++)
    json_object_set_new(failures, pb_die_cause_key(cause), json_integer(tally->causes[cause]));
  for (int code = 0; code < PB_TRIM_CODES; code++)
    json_array_append_new(codes, json_integer(tally->codes[code]));
  json_object_set_new(run, "circuit",
                      json_string(pb_circuit_name(pb_params_circuit(tally->params))));
  json_object_set_new(run, "preset", json_string(pb_params_preset(tally->params)));
  json_object_set_new(run, "parameters", pb_changed_params_to_json(tally->params, tally->params));
  json_object_set_new(run, "seed", json_integer((json_int_t)tally->lot.seed));
  json_object_set_new(run, "noise", json_boolean(tally->lot.noise));
  json_object_set_new(run, "dies", json_integer(tally->dies));
  json_object_set_new(run, "passed", json_integer(passed));
  json_object_set_new(run, "yield", pb_json_number((double)passed / (double)tally->dies));
  json_object_set_new(run, "yield_interval",
                      json_pack("[oo]", pb_json_number(low), pb_json_number(high)));
  json_object_set_new(run, "failures", failures);
  json_object_set_new(run, "trim_codes", codes);
  json_object_set_new(run, "offset_before_v", describe_offset(&tally->offset_before));
  json_object_set_new(run, "offset_after_v", describe_offset(&tally->offset_after));
  json_object_set_new(run, "offset_after_good_trim_v",
                      describe_offset(&tally->offset_after_good_trim));
  pb_json_write(file, run);
  json_decref(run);
}
