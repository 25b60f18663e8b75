#include "tools/gates.h"

#include <stdlib.h>
#include <string.h>

#include "core/text.h"
#include "tools/tool.h"

// Lines of `stat` such as "     $_DFF_PN0_     6". Gates start with "$_".
static pb_cell_counts count_cells(char *statistics) {
  pb_cell_counts counts = {0};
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

bool pb_synthesise(const pb_workshop *workshop, const char *job, const char *source,
                   const char *top, pb_cell_counts *counts, pb_error *error) {
  if (!pb_succeeded(pb_yosys(workshop, job, error,
                             "%ssetattr -unset init; synth -top %s; splitnets; opt_clean -purge\n"
                             "tee -q -o %s/cells.txt stat\nwrite_verilog -noattr %s/gates.v\n",
                             pb_yosys_read(source, top).text, top, job, job)))
    return false;
  char *statistics =
      pb_read_whole_file(pb_workshop_path(workshop, "%s/cells.txt", job).text, error);
  if (statistics)
    *counts = count_cells(statistics);
  return pb_succeeded(statistics);
}
