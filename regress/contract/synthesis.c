// Maps a controller to gates, and puts the netlist through its contract's checks.
#include <inttypes.h>

#include "contract/contract.h"
#include "tools/gates.h"

static bool synthesise(pb_lab *lab, pb_cell_counts *counts) {
  pb_module_id module = lab->contract->module;
  return pb_synthesise(&lab->design->workshop, lab->name, lab->design->modules[module].source,
                       pb_modules[module].name, counts, &lab->error);
}

static bool unmapped_cells(pb_lab *lab, const pb_trial *trial, double *value) {
  (void)trial;
  pb_cell_counts counts = {0};
  if (!synthesise(lab, &counts))
    return false;
  snprintf(lab->detail, sizeof lab->detail, "%ld cells, with %ld flip-flops and %ld latches",
           counts.cells, counts.flip_flops, counts.latches);
  *value = (double)counts.unmapped;
  return true;
}
const pb_measurement pb_unmapped_cells = {"cells that Yosys cannot map to gates", "",
                                          unmapped_cells, "the controller's source", NULL};

static bool gate_violations(pb_lab *lab, const pb_trial *trial, double *value) {
  pb_cell_counts counts;
  if (!synthesise(lab, &counts))
    return false;
  pb_benches gates, *rtl = lab->benches;
  pb_benches_init(&gates, &lab->design->workshop, lab->name);
  snprintf(gates.sources[lab->contract->module], sizeof gates.sources[0], "%s/gates.v", lab->name);
  lab->benches = &gates;
  pb_subject subject = pb_subject_of(lab);
  int64_t clocks = 0;
  bool ok = pb_count_violation(lab, pb_run_scenarios(&subject, &clocks, &lab->error), value) &&
            (*value > 0 || lab->contract->closed_loop->measure(lab, trial, value));
  lab->benches = rtl;
  if (ok && *value == 0)
    pb_lab_add_detail(lab, "%" PRId64 " clocks judged, and the closed loop", clocks);
  pb_lab_replay_by_name(lab);
  return ok;
}
const pb_measurement pb_gate_violations = {"violations of the contract by the gate netlist", "",
                                           gate_violations,
                                           "every pin-level scenario, and the closed loop", NULL};
