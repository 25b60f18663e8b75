#include "tools/prover.h"

#include <stdlib.h>
#include <string.h>

#include "tools/tool.h"

enum { INDUCTION_BASE = 34 };

static int count_of(const char *text, const char *part) {
  int count = 0;
  for (; (text = strstr(text, part)); text++)
    count++;
  return count;
}

// It exits with 1 when a property fails, and when it breaks, so only its last line tells.
static char *smtbmc(const pb_workshop *workshop, const char *job, const char *mode, int depth,
                    bool *passed, pb_error *error) {
  char command[256];
  snprintf(command, sizeof command,
           "yosys-smtbmc -s z3 --unroll --noprogress %s -t %d %s/design.smt2", mode, depth, job);
  pb_tool_result result;
  if (!pb_succeeded(pb_tool_run(workshop, error, "z3 --version")) ||
      !pb_tool_try(workshop, command, &result, error))
    return NULL;
  *passed = strstr(result.output, "Status: PASSED") != NULL;
  if (*passed || strstr(result.output, "Status: FAILED"))
    return result.output;
  pb_error_set(error, PB_SYSTEM_FAILURE, "yosys-smtbmc broke: %.300s", result.output);
  free(result.output);
  return NULL;
}

bool pb_prove_by_induction(const pb_workshop *workshop, const char *job, const char *elaborate,
                           int depth, pb_proof *proof, pb_error *error) {
  bool base = false, step = false;
  if (!pb_succeeded(pb_yosys(workshop, job, error,
                             "%s\nselect -assert-min 1 t:$assert\nopt -keepdc; dffunmap\n"
                             "write_smt2 -wires %s/design.smt2\n",
                             elaborate, job)) ||
      !pb_succeeded(smtbmc(workshop, job, "", depth, &base, error)) ||
      (base && !pb_succeeded(smtbmc(workshop, job, "-i", depth, &step, error))))
    return false;
  *proof = !base ? PB_VIOLATED : step ? PB_HOLDS : PB_UNDECIDED;
  return true;
}

bool pb_reach_covers(const pb_workshop *workshop, const char *job, int depth, int *reached,
                     pb_error *error) {
  bool passed;
  char *log = smtbmc(workshop, job, "-c", depth, &passed, error);
  if (!log)
    return false;
  *reached = count_of(log, "Reached cover statement");
  free(log);
  return true;
}

// -zinit makes every register without an initial value start anywhere, and so does -anyseq for x.
bool pb_write_circuit(const pb_workshop *workshop, const char *job, const char *elaborate,
                      const char *output, pb_error *error) {
  return pb_succeeded(pb_yosys(workshop, job, error,
                               "%s\ndelete -output o:* o:%s %%d\n"
                               "opt -fast -keepdc -nodffe -nosdff; techmap; opt_clean; dffunmap\n"
                               "scc -expect 0; setundef -undriven -anyseq; aigmap; opt_clean\n"
                               "write_aiger -zinit -map %s/names.txt %s/design.aig\n",
                               elaborate, output, job, job));
}

static bool run_engine(const pb_workshop *workshop, const char *job, int bit, const char *engine,
                       const char *success, pb_proof *proof, pb_error *error) {
  char script[512], name[256];
  snprintf(script, sizeof script,
           "read %s/design.aig; strash; cone -s -a -O %d; %s; write_cex -a %s/trace.aiw\n", job,
           bit, engine, job);
  snprintf(name, sizeof name, "%s/script.abc", job);
  char *log = pb_workshop_write(workshop, name, script, error)
                  ? pb_tool_run(workshop, error, "yosys-abc -s -f %s", name)
                  : NULL;
  if (log)
    *proof = strstr(log, "was asserted in frame") ? PB_VIOLATED
             : strstr(log, success)               ? PB_HOLDS
                                                  : PB_UNDECIDED;
  return pb_succeeded(log);
}

static bool check_steps(const pb_workshop *workshop, const char *job, int bit, int depth,
                        pb_proof *proof, pb_error *error) {
  char engine[32], success[64];
  snprintf(engine, sizeof engine, "bmc3 -F %d -T 60", depth);
  snprintf(success, sizeof success, "No output asserted in %d frames", depth);
  return run_engine(workshop, job, bit, engine, success, proof, error);
}

bool pb_check_output(const pb_workshop *workshop, const char *job, int bit, int depth,
                     pb_proof *proof, pb_error *error) {
  // PDR is quick or takes minutes; BDDs are steadier on counters, until there is too much state.
  static const char *const engines[][2] = {
      {"pdr -T 4", "Property proved"},
      {"dc2; reach -F 100000 -B 500000 -T 30", "is proved unreachable"},
      {"pdr -t -T 30", "Property proved"}};
  if (depth > 0)
    return check_steps(workshop, job, bit, depth, proof, error);
  // Induction takes no time, and settles a circuit that soon forgets its past.
  if (!run_engine(workshop, job, bit, "ind -F 32 -C 100000", "Networks are equivalent", proof,
                  error) ||
      (*proof == PB_HOLDS && !check_steps(workshop, job, bit, INDUCTION_BASE, proof, error)))
    return false;
  for (size_t i = 0; i < PB_COUNT(engines) && *proof == PB_UNDECIDED; i++)
    if (!run_engine(workshop, job, bit, engines[i][0], engines[i][1], proof, error))
      return false;
  return true;
}

char *pb_read_counterexample(const pb_workshop *workshop, const char *job, pb_error *error) {
  char *text = pb_read_whole_file(pb_workshop_path(workshop, "%s/trace.aiw", job).text, error);
  char *steps = text ? strchr(text, '\n') : NULL; // the first line holds the registers
  if (steps)
    memmove(text, steps + 1, strlen(steps + 1) + 1);
  return text;
}

// The lines are "input COLUMN BIT NAME".
bool pb_find_columns(const pb_workshop *workshop, const char *job, const char *const *inputs,
                     size_t count, long *columns, pb_error *error) {
  char *map = pb_read_whole_file(pb_workshop_path(workshop, "%s/names.txt", job).text, error),
       *rest;
  for (size_t i = 0; i < count; i++)
    columns[i] = -1;
  for (char *line = map ? strtok_r(map, "\n", &rest) : NULL; line;
       line = strtok_r(NULL, "\n", &rest))
    for (size_t i = 0; i < count; i++)
      if (strncmp(line, "input ", strlen("input ")) == 0 &&
          strcmp(strrchr(line, ' ') + 1, inputs[i]) == 0)
        columns[i] = strtol(line + strlen("input "), NULL, 10);
  return pb_succeeded(map);
}
