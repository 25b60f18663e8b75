// The checks of the trim controller.
#include "core/error.h"
#include "measure/measurements.h"
#include "signoff/plan.h"

#define EQUATIONS "the circuit's equations"

// clang-format off
static const pb_check checks[] = {
  {"trim.code.minus_5mv", {.set = "gm3.offset=-5m"}, &pb_trim_code, PB_EXACTLY(12), EQUATIONS},
  {"trim.code.nominal", {0}, &pb_trim_code, PB_EXACTLY(20), EQUATIONS},
  {"trim.code.plus_3mv", {.set = "gm3.offset=3m"}, &pb_trim_code, PB_EXACTLY(25), EQUATIONS},
};
// clang-format on

const pb_plan pb_trim_plan = {checks, PB_COUNT(checks)};
