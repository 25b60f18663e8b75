// Every measurement of a trim controller, and of the other RTL, that a test plan can name.
#ifndef PB_TRIM_CHECKS_H
#define PB_TRIM_CHECKS_H

#include "measure/lab.h"

// The values of the parameter `trim`, which pb_trim_choice.sv decodes.
enum { PB_OWN_TRIM, PB_THESIS_TRIM, PB_ARTICLE_TRIM };

// Pin-level (contract.c). The argument is a pb_trim_scenario.
extern const pb_measurement pb_contract_violations;

// With the analog loop closed (loop.c).
extern const pb_measurement pb_wrong_trims, pb_worst_residual, pb_restless_trims, pb_deaf_trims,
    pb_silent_failures, pb_time_sensing, pb_timed_out, pb_stuck_dies;

// formal.c
extern const pb_measurement pb_contract_proof, pb_contract_induction, pb_contract_covers,
    pb_thesis_wrap_trace, pb_latch_proof, pb_latch_covers;

// synthesis.c
extern const pb_measurement pb_unmapped_cells, pb_gate_violations, pb_rtl_latches;

// mutation.c
extern const pb_measurement pb_mutants_left;

// logic.c and coverage.c
extern const pb_measurement pb_logic_mismatches, pb_published_mismatches, pb_line_coverage,
    pb_toggle_coverage, pb_point_coverage;

// For the measurements that count violations: a failure with the status PB_CHECK_FAILED becomes a
// value of 1, with its message as the detail. Any other failure stays one.
bool pb_count_violation(pb_lab *lab, bool passed, double *value);

// These two also write coverage, if there is a path for it.
bool pb_exercise_logic(uint64_t seed, const char *coverage_path, pb_error *error);
bool pb_exercise_published(uint8_t controller, const char *coverage_path, pb_error *error);

#endif
