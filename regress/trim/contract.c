#include <inttypes.h>

#include "core/text.h"
#include "trim/checks.h"
#include "trim/scenarios.h"

bool pb_count_violation(pb_lab *lab, bool passed, double *value) {
  *value = !passed;
  if (!passed)
    pb_copy_text(lab->detail, sizeof lab->detail, lab->error.message);
  return passed || lab->error.status == PB_CHECK_FAILED;
}

static bool contract_violations(pb_lab *lab, const pb_trial *trial, double *value) {
  pb_trim_subject subject = {&lab->design->benches, 0, lab->seed, lab->wave_path, NULL};
  int64_t clocks = 0;
  pb_lab_replay_by_name(lab);
  bool passed =
      pb_trim_run_scenario(&subject, (pb_trim_scenario)trial->argument, &clocks, &lab->error);
  snprintf(lab->detail, sizeof lab->detail, "%" PRId64 " clocks judged", clocks);
  return pb_count_violation(lab, passed, value);
}
const pb_measurement pb_contract_violations = {"violations of the contract, by the C scoreboard",
                                               "", contract_violations, "the controller's pins",
                                               NULL};
