#include "trim/formal.h"

#include <stdlib.h>
#include <string.h>

#include "trim/checks.h"
#include "trim/driver.h"

// In steps of the solver, of which a clock has two.
enum { INDUCTION_DEPTH = 20, WHOLE_SEARCH = 2 * (PB_TRIM_MOST_CLOCKS + 20), LATCH_DEPTH = 4 };
enum { ANY_STARTS = 0, ONE_START = 1, TWO_STARTS = 2 };
// The columns of a counterexample, which are the harness's inputs.
enum { RESET_COLUMN = 1, START_COLUMN, CMP_COLUMN, COLUMNS };
enum { COVERS = 4, POWER_UPS = 64 };

typedef struct {
  char text[3072];
} elaboration;

// The controller's initial values are dropped, since a chip has none.
static elaboration with_harness(const char *load_controller, int latency, int starts,
                                bool asserting) {
  elaboration script;
  snprintf(script.text, sizeof script.text,
           "%s\nsetattr -unset init; setundef -undriven -anyseq\n"
           "select -set gate_latches t:$*dff* %%ci1:+[CLK] w:* %%i %%ci2:+$and,$logic_and[A,B,Y] "
           "%%ci1:+$dlatch[Q] t:$dlatch %%i\n"
           "techmap -map regress/formal/clock_gate_map.v @gate_latches\n"
           "clk2fflogic; setattr -mod -unset top\n"
           "read_verilog %s regress/formal/pb_trim_contract.v regress/formal/pb_trim_harness.v\n"
           "chparam -set Latency %d -set Starts %d pb_trim_harness\n"
           "hierarchy -top pb_trim_harness; proc; flatten; hierarchy -top pb_trim_harness",
           load_controller, asserting ? "-formal" : "", latency, starts);
  return script;
}

bool pb_trim_prove(const pb_workshop *workshop, const char *job, const char *load_controller,
                   int latency, pb_proof *proof, pb_error *error) {
  return pb_write_circuit(workshop, job,
                          with_harness(load_controller, latency, ANY_STARTS, false).text,
                          "broken_o", error) &&
         pb_check_output(workshop, job, 0, 0, proof, error);
}

static pb_script load_design(const pb_lab *lab) {
  return pb_yosys_read(lab->design->source, "pb_trim");
}

// Returns the number of clocks.
static int play(const char *trace, int starts, pb_trim_driver *driver) {
  bool is_free = starts == ANY_STARTS;
  int step = 0;
  for (const char *line = trace; strspn(line, "01") >= COLUMNS; step++) {
    bool cmp = line[CMP_COLUMN] == '1';
    if (step % 2 == 0)
      pb_trim_tick(driver, (pb_trim_clock){is_free ? line[START_COLUMN] == '1' : step == 2,
                                           step == 0 || (is_free && line[RESET_COLUMN] == '1'),
                                           false, cmp, cmp, cmp});
    line += strcspn(line, "\n");
    line += *line == '\n';
  }
  return (step + 1) / 2;
}

// Plays the solver's inputs into the Verilated controller. That gives waves with the designer's own
// names, and has the C scoreboard confirm the fault and name its clause. The fault may need a
// register to power up in a certain way, so several ways are tried.
static bool replay(pb_lab *lab, uint8_t controller, int starts, bool *confirmed) {
  char *trace = pb_read_counterexample(&lab->design->workshop, lab->name, &lab->error);
  if (!trace)
    return false;
  char own_path[PB_LONGEST_PATH];
  snprintf(own_path, sizeof own_path, "%s/%s.fst", lab->out_folder, lab->name);
  const char *path = lab->wave_path ? lab->wave_path : own_path;
  int clocks = 0;
  lab->error.status = PB_OK;
  for (int32_t seed = 0; seed < POWER_UPS && lab->error.status == PB_OK; seed++) {
    pb_trim_driver driver = {.benches = &lab->design->benches,
                             .setup = {.controller = controller, .power_up_seed = seed}};
    pb_trim_driver_open(&driver, path);
    clocks = play(trace, starts, &driver);
    pb_trim_driver_close(&driver, NULL);
    lab->error = driver.error;
  }
  free(trace);
  *confirmed = lab->error.status == PB_CHECK_FAILED;
  snprintf(lab->detail, sizeof lab->detail, "%.500s; a trace of %d clocks is in %.400s",
           *confirmed ? lab->error.message
                      : "simulation does not repeat it: it needs an x or a rare power-up state, or "
                        "Yosys reads the file differently",
           clocks, path);
  return *confirmed || lab->error.status == PB_OK;
}

static bool contract_proof(pb_lab *lab, const pb_trial *trial, double *value) {
  (void)trial;
  const pb_workshop *workshop = &lab->design->workshop;
  int latency = pb_trim_latency(&lab->design->benches, PB_OWN_TRIM, 0);
  pb_proof proof = PB_UNDECIDED;
  pb_lab_replay_by_name(lab);
  if (!pb_trim_prove(workshop, lab->name, load_design(lab).text, latency, &proof, &lab->error))
    return false;
  snprintf(lab->detail, sizeof lab->detail, "proved for all time, with a latency of %d", latency);
  if (proof == PB_UNDECIDED)
    return PB_FAIL_SYSTEM(&lab->error, "the prover found neither a proof nor a fault in its time; "
                                       "a wide counter in the controller can cause that");
  bool confirmed;
  *value = proof == PB_VIOLATED;
  return proof == PB_HOLDS || replay(lab, PB_OWN_TRIM, ANY_STARTS, &confirmed);
}
const pb_measurement pb_contract_proof = {"counterexamples to the contract, by Yosys and ABC", "",
                                          contract_proof, "any inputs, from any state", NULL};

static bool induction(pb_lab *lab, const char *elaborate, int depth, double *value) {
  pb_proof proof = PB_UNDECIDED;
  bool ok = pb_prove_by_induction(&lab->design->workshop, lab->name, elaborate, depth, &proof,
                                  &lab->error);
  static const char *const outcomes[] = {"proved", "an assertion fails",
                                         "the induction step fails"};
  snprintf(lab->detail, sizeof lab->detail, "%s, at a depth of %d", outcomes[proof], depth);
  *value = proof != PB_HOLDS;
  return ok;
}

static bool contract_induction(pb_lab *lab, const pb_trial *trial, double *value) {
  (void)trial;
  return induction(lab, with_harness(load_design(lab).text, 0, ANY_STARTS, true).text,
                   INDUCTION_DEPTH, value);
}
const pb_measurement pb_contract_induction = {"failed proofs of the contract, by induction in z3",
                                              "", contract_induction, "any inputs, from any state",
                                              NULL};

static bool contract_covers(pb_lab *lab, const pb_trial *trial, double *value) {
  (void)trial;
  static const char *const covers[COVERS] = {"a good trim", "a trip at code 0", "the end stop",
                                             "a restart"};
  const pb_workshop *workshop = &lab->design->workshop;
  int latency = pb_trim_latency(&lab->design->benches, PB_OWN_TRIM, 0);
  if (!pb_write_circuit(workshop, lab->name,
                        with_harness(load_design(lab).text, latency, TWO_STARTS, false).text,
                        "reached_o", &lab->error))
    return false;
  *value = 0;
  for (int cover = 0; cover < COVERS; cover++) {
    pb_proof never = PB_UNDECIDED;
    if (!pb_check_output(workshop, lab->name, cover, WHOLE_SEARCH, &never, &lab->error))
      return false;
    if (never == PB_UNDECIDED)
      return PB_FAIL_SYSTEM(&lab->error, "the prover ran out of time");
    *value += never == PB_VIOLATED;
    if (never == PB_HOLDS)
      snprintf(lab->detail, sizeof lab->detail, "it never reaches %s", covers[cover]);
  }
  return true;
}
const pb_measurement pb_contract_covers = {
    "covers reached: a good trim, a trip at code 0, the end stop, a restart", "", contract_covers,
    "two starts, and any cmp_i", NULL};

static bool thesis_wrap_trace(pb_lab *lab, const pb_trial *trial, double *value) {
  (void)trial;
  const pb_workshop *workshop = &lab->design->workshop;
  char load[sizeof(pb_script) + 32];
  snprintf(load, sizeof load, "%srename -top pb_trim",
           pb_yosys_read("rtl/pb_trim_thesis.v", "pb_trim_thesis").text);
  int latency = pb_trim_latency(&lab->design->benches, PB_THESIS_TRIM, 0);
  pb_proof proof = PB_UNDECIDED;
  bool confirmed = false;
  pb_lab_replay_by_name(lab);
  bool ok =
      pb_write_circuit(workshop, lab->name, with_harness(load, latency, ONE_START, false).text,
                       "wrapped_o", &lab->error) &&
      pb_check_output(workshop, lab->name, 0, WHOLE_SEARCH, &proof, &lab->error) &&
      (proof != PB_VIOLATED || replay(lab, PB_THESIS_TRIM, ONE_START, &confirmed));
  *value = confirmed;
  return ok;
}
const pb_measurement pb_thesis_wrap_trace = {
    "counterexamples in which the thesis's code wraps, confirmed in simulation", "",
    thesis_wrap_trace, "one start, and any cmp_i", NULL};

static const char latch_harness[] =
    "read_verilog rtl/pb_sr_latch.v rtl/pb_cmp_latch.v; proc; clk2fflogic\n"
    "read_verilog -formal regress/formal/pb_cmp_latch_harness.v\n"
    "prep -flatten -top pb_cmp_latch_harness";

static bool latch_proof(pb_lab *lab, const pb_trial *trial, double *value) {
  (void)trial;
  return induction(lab, latch_harness, LATCH_DEPTH, value);
}
const pb_measurement pb_latch_proof = {"failed proofs of the latches' table, by induction in z3",
                                       "", latch_proof, "any pulses, from any state", NULL};

static bool latch_covers(pb_lab *lab, const pb_trial *trial, double *value) {
  int reached = 0;
  bool ok = latch_proof(lab, trial, value) &&
            pb_reach_covers(&lab->design->workshop, lab->name, LATCH_DEPTH, &reached, &lab->error);
  *value = reached;
  return ok;
}
const pb_measurement pb_latch_covers = {"covers reached: the table's four rows, and holding low",
                                        "", latch_covers, "any pulses, from any state", NULL};
