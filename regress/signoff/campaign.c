#include "signoff/campaign.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "contract/contract.h"
#include "core/quantity.h"
#include "core/text.h"
#include "io/escape.h"
#include "io/version.h"
#include "io/wall_clock.h"
#include "measure/parallel.h"
#include "measure/statistics.h"

// A sound model then fails a check on a sample less than once in 100,000 seeds.
static const double standard_errors_allowed = 4.5;

bool pb_campaign_add(pb_campaign *campaign, const pb_plan *plan, const char *const *globs,
                     size_t glob_count, pb_error *error) {
  pb_result *results =
      realloc(campaign->results, (campaign->count + plan->count) * sizeof *results);
  if (!results)
    return PB_FAIL_SYSTEM(error, "out of memory");
  campaign->results = results;
  for (size_t i = 0; i < plan->count; i++) {
    bool wanted = glob_count == 0;
    for (size_t g = 0; g < glob_count; g++)
      wanted |= fnmatch(globs[g], plan->checks[i].name, 0) == 0;
    bool is_ours =
        !plan->contract || !pb_design_user_path(campaign->design, plan->contract->module);
    if (wanted && (campaign->full || !plan->checks[i].only_if_full) &&
        (is_ours || !plan->checks[i].only_if_ours)) {
      size_t place = campaign->count++;
      results[place] =
          (pb_result){.check = &plan->checks[i], .plan = plan, .place = place, .value = NAN};
    }
  }
  return true;
}

static bool measure_dies(pb_lab *lab, const pb_check *check, double *value) {
  pb_statistics dies = {0};
  pb_trial trial = check->trial;
  trial.die.mismatch = true;
  for (trial.die.die = 0; trial.die.die < lab->dies; trial.die.die++) {
    if (!check->measurement->measure(lab, &trial, value))
      return false;
    if (isnan(*value))
      return true;
    pb_statistics_add(&dies, *value);
  }
  double sigma = pb_statistics_sigma(&dies);
  const char *unit = check->measurement->unit;
  snprintf(lab->detail, sizeof lab->detail, "%" PRIu32 " dies: mean %s, sigma %s, from %s to %s",
           lab->dies, pb_format_digits(dies.mean, 4, unit).text,
           pb_format_digits(sigma, 3, unit).text, pb_format_digits(dies.least, 4, unit).text,
           pb_format_digits(dies.most, 4, unit).text);
  *value = dies.most;
  if (check->population == PB_MEAN_OF_DIES) {
    *value = dies.mean;
    lab->standard_error = sigma / sqrt(lab->dies);
  } else if (check->population == PB_SIGMA_OF_DIES) {
    *value = sigma;
    // From the limit, not the sample: a spread that is too wide must not earn itself more room.
    lab->standard_error = check->high / sqrt(2.0 * lab->dies);
  }
  return true;
}

static void note_replay(const pb_campaign *campaign, const pb_lab *lab, pb_result *result) {
  FILE *file = *lab->replay ? fmemopen(result->replay, sizeof result->replay, "w") : NULL;
  if (!file)
    return;
  pb_write_shell_word(file, campaign->program);
  fprintf(file, " %s --wave %s.fst", lab->replay, result->check->name);
  fclose(file);
}

static void run_check(const pb_campaign *campaign, pb_result *result) {
  const pb_check *check = result->check;
  pb_lab lab = {.seed = campaign->seed,
                .dies = campaign->dies,
                .jobs = campaign->jobs,
                .design = campaign->design,
                .benches = campaign->design ? &campaign->design->benches : NULL,
                .contract = result->plan->contract,
                .filter = result->plan->filter,
                .name = check->name,
                .wave_path = campaign->wave_path,
                .out_folder = campaign->out_folder};
  if (!campaign->dies_are_chosen && lab.dies < check->least_dies)
    lab.dies = check->least_dies;
  double began = pb_wall_clock(), value = NAN;
  bool measured = check->population == PB_ONE_DIE
                      ? check->measurement->measure(&lab, &check->trial, &value)
                      : measure_dies(&lab, check, &value);
  result->seconds = pb_wall_clock() - began;
  if (campaign->design)
    pb_design_rename(campaign->design, &lab.error);
  pb_copy_text(result->detail, sizeof result->detail, measured ? lab.detail : lab.error.message);
  note_replay(campaign, &lab, result);
  if (!measured) {
    result->verdict = lab.error.status == PB_CHECK_FAILED ? PB_FAILED : PB_NOT_RUN;
    return;
  }
  result->value = value;
  result->allowance = standard_errors_allowed * lab.standard_error;
  bool within = value >= check->low - result->allowance && value <= check->high + result->allowance;
  result->verdict = within ? PB_PASSED : PB_FAILED;
}

typedef struct {
  pb_campaign *campaign;
  atomic_size_t done;
  pb_error *error;
} shared_run;

static bool work(void *context, size_t index, size_t worker) {
  shared_run *run = context;
  const pb_campaign *campaign = run->campaign;
  run_check(campaign, &campaign->results[index]);
  size_t done = ++run->done;
  return worker != 0 || !campaign->on_progress ||
         campaign->on_progress(done, campaign->count, run->error);
}

bool pb_campaign_run(pb_campaign *campaign, pb_error *error) {
  shared_run run = {.campaign = campaign, .error = error};
  double began = pb_wall_clock();
  bool ok = pb_parallel_for(campaign->count, campaign->jobs, work, &run);
  campaign->seconds = pb_wall_clock() - began;
  for (size_t i = 0; i < campaign->count; i++)
    campaign->tally[campaign->results[i].verdict]++;
  // An interrupt may have broken the last checks, whose results must then not be kept.
  return ok &&
         (!campaign->on_progress || campaign->on_progress(campaign->count, campaign->count, error));
}

void pb_campaign_free(pb_campaign *campaign) {
  free(campaign->results);
}

const char *pb_campaign_version(const pb_campaign *campaign) {
  return campaign->version ? campaign->version : pb_version;
}

const char *pb_campaign_commit(const pb_campaign *campaign) {
  return campaign->commit ? campaign->commit : pb_commit;
}

bool pb_campaign_passed(const pb_campaign *campaign, pb_error *error) {
  *error = (pb_error){campaign->tally[PB_FAILED] > 0 ? PB_CHECK_FAILED : PB_SYSTEM_FAILURE, ""};
  return campaign->tally[PB_PASSED] == campaign->count;
}

const char *pb_verdict_name(pb_verdict verdict) {
  static const char *const names[] = {"not run", "passed", "failed"};
  return names[verdict];
}

const char *pb_campaign_verdict(const pb_campaign *campaign) {
  if (campaign->tally[PB_FAILED] > 0)
    return "FAILED";
  return campaign->tally[PB_NOT_RUN] > 0 ? "INCOMPLETE" : "PASSED";
}

pb_description pb_describe_value(const pb_result *result) {
  const char *unit = result->check->measurement->unit;
  pb_description description = {"no value"};
  if (result->allowance > 0)
    snprintf(description.text, sizeof description.text, "%s +/- %s",
             pb_format_digits(result->value, 4, unit).text,
             pb_format_digits(result->allowance, 2, unit).text);
  else if (!isnan(result->value))
    pb_copy_text(description.text, sizeof description.text,
                 pb_format_digits(result->value, 4, unit).text);
  return description;
}
