// Maps RTL to generic gates with Yosys, and puts the controller's netlist through the trim checks.
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/text.h"
#include "io/embedded.h"
#include "tools/tool.h"
#include "trim/checks.h"
#include "trim/scenarios.h"

typedef struct {
  long cells, flip_flops, latches, unmapped;
} cell_counts;

// Lines of `stat` such as "     $_DFF_PN0_     6". Gates start with "$_".
static cell_counts count_cells(char *statistics) {
  cell_counts counts = {0};
  char *rest, *table = strstr(statistics, "Number of cells");
  strtok_r(table ? table : statistics, "\n", &rest);
  for (char *line; table && (line = strtok_r(NULL, "\n", &rest));) {
    char *type = pb_trim_text(line);
    long count = strtol(type + strcspn(type, " "), NULL, 10);
    counts.cells += count;
    counts.unmapped += strncmp(type, "$_", 2) != 0 ? count : 0;
    counts.flip_flops += strstr(type, "DFF") ? count : 0;
    counts.latches += strstr(type, "LATCH") || strstr(type, "$_SR_") ? count : 0;
  }
  return counts;
}

// Leaves the netlist in JOB/gates.v.
static bool synthesise(pb_lab *lab, const char *source, const char *top, cell_counts *counts) {
  const pb_workshop *workshop = &lab->design->workshop;
  if (!pb_succeeded(pb_yosys(workshop, lab->name, &lab->error,
                             "%ssetattr -unset init; synth -top %s; splitnets; opt_clean -purge\n"
                             "tee -q -o %s/cells.txt stat\nwrite_verilog -noattr %s/gates.v\n",
                             pb_yosys_read(source, top).text, top, lab->name, lab->name)))
    return false;
  char *statistics =
      pb_read_whole_file(pb_workshop_path(workshop, "%s/cells.txt", lab->name).text, &lab->error);
  if (statistics)
    *counts = count_cells(statistics);
  return pb_succeeded(statistics);
}

static bool unmapped_cells(pb_lab *lab, const pb_trial *trial, double *value) {
  (void)trial;
  cell_counts counts = {0};
  if (!synthesise(lab, lab->design->source, "pb_trim", &counts))
    return false;
  snprintf(lab->detail, sizeof lab->detail, "%ld cells, with %ld flip-flops and %ld latches",
           counts.cells, counts.flip_flops, counts.latches);
  *value = (double)counts.unmapped;
  return true;
}
const pb_measurement pb_unmapped_cells = {"cells that Yosys cannot map to gates", "",
                                          unmapped_cells, "the controller's source", NULL};

static bool rtl_latches(pb_lab *lab, const pb_trial *trial, double *value) {
  (void)trial;
  // The modules that hold an intended latch, and how many. Yosys sees that the second, a buffer, is
  // always open, and makes it a wire.
  static const struct {
    const char *file;
    long latches;
  } intended[] = {{"rtl/pb_sr_latch.v", 1}, {"rtl/pb_cmp_latch.v", 1}, {"rtl/pb_sense_logic.v", 1}};
  *value = 0;
  for (const pb_embedded_file *file = pb_embedded_files; file->name; file++) {
    if (strncmp(file->name, "rtl/", strlen("rtl/")) != 0)
      continue;
    char top[64];
    pb_copy_text(top, sizeof top, file->name + strlen("rtl/"));
    top[strcspn(top, ".")] = '\0';
    cell_counts counts = {0};
    if (!synthesise(lab, file->name, top, &counts))
      return false;
    long expected = 0;
    for (size_t i = 0; i < PB_COUNT(intended); i++)
      expected += strcmp(file->name, intended[i].file) == 0 ? intended[i].latches : 0;
    *value += (double)(labs(counts.latches - expected) + counts.unmapped);
    pb_lab_add_detail(lab, "%s %ld cells (%ld flip-flops, %ld latches)", top, counts.cells,
                      counts.flip_flops, counts.latches);
  }
  return true;
}
const pb_measurement pb_rtl_latches = {"latches other than the comparator's, and unmapped cells",
                                       "", rtl_latches, "every module in rtl/", NULL};

static bool gate_violations(pb_lab *lab, const pb_trial *trial, double *value) {
  pb_design gates = *lab->design;
  char netlist[256];
  snprintf(netlist, sizeof netlist, "%s/gates.v", lab->name);
  cell_counts counts;
  if (!synthesise(lab, gates.source, "pb_trim", &counts) ||
      !pb_benches_build(&gates.workshop, lab->name, netlist, false, &gates.benches, &lab->error))
    return false;
  pb_trim_subject subject = {&gates.benches, 0, lab->seed, lab->wave_path, NULL};
  int64_t clocks = 0;
  bool ok = pb_count_violation(lab, pb_trim_run_scenarios(&subject, &clocks, &lab->error), value);
  if (ok && *value == 0) {
    const pb_design *rtl = lab->design;
    lab->design = &gates;
    ok = pb_wrong_trims.measure(lab, trial, value);
    lab->design = rtl;
  }
  if (ok && *value == 0)
    pb_lab_add_detail(lab, "%" PRId64 " clocks judged, and the closed loop", clocks);
  pb_lab_replay_by_name(lab);
  return ok;
}
const pb_measurement pb_gate_violations = {"violations of the contract by the gate netlist", "",
                                           gate_violations,
                                           "every pin-level scenario, and the offset sweep", NULL};
