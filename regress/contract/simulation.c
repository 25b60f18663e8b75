// Puts a controller through its contract's scenarios.
#include <inttypes.h>

#include "contract/contract.h"

enum { POWER_UPS = 64 };

pb_subject pb_subject_of(const pb_lab *lab) {
  return (pb_subject){.contract = lab->contract,
                      .benches = lab->benches,
                      .seed = lab->seed,
                      .wave_path = lab->wave_path};
}

bool pb_run_scenario(const pb_subject *subject, size_t scenario, int64_t *clocks, pb_error *error) {
  const pb_contract *contract = subject->contract;
  bool powers_up = scenario == contract->scenario_count - 1;
  uint32_t source = pb_random_source(pb_modules[contract->module].key) + (uint32_t)scenario;
  for (uint32_t round = 0; round < (powers_up ? POWER_UPS : 1); round++) {
    pb_driver driver = {.subject = *subject, .random = {subject->seed, round, source}};
    if (powers_up)
      driver.power_up_seed = 1 + pb_driver_random(&driver, INT32_MAX - 1);
    pb_driver_open(&driver);
    contract->scenarios[scenario](&driver);
    pb_driver_close(&driver);
    *clocks += driver.clocks;
    if (driver.error.status != PB_OK) {
      *error = driver.error;
      return false;
    }
  }
  return true;
}

bool pb_run_scenarios(const pb_subject *subject, int64_t *clocks, pb_error *error) {
  for (size_t scenario = 0; scenario < subject->contract->scenario_count; scenario++)
    if (!pb_run_scenario(subject, scenario, clocks, error))
      return false;
  return true;
}

static bool contract_violations(pb_lab *lab, const pb_trial *trial, double *value) {
  pb_subject subject = pb_subject_of(lab);
  int64_t clocks = 0;
  pb_lab_replay_by_name(lab);
  bool passed = pb_run_scenario(&subject, (size_t)trial->argument, &clocks, &lab->error);
  snprintf(lab->detail, sizeof lab->detail, "%" PRId64 " clocks judged", clocks);
  return pb_count_violation(lab, passed, value);
}
const pb_measurement pb_contract_violations = {"violations of the contract, by the C scoreboard",
                                               "", contract_violations, "the controller's pins",
                                               NULL};
