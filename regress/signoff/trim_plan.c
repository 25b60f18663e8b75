// The checks of the trim controller and the other RTL, and the findings in the published logic.
// The slowest come first, so that the cores finish together.
#include "core/error.h"
#include "measure/measurements.h"
#include "signoff/plan.h"
#include "trim/checks.h"
#include "trim/scenarios.h"

// clang-format off
#define CONTRACT "the trim contract"
#define EQUATIONS "the circuit's equations"
#define NONE PB_EXACTLY(0)
#define PULSE .input = "tokyo:amplitude=200u", .duration = 0.1
// This die trips at code 30.
#define WRAPPING_DIE "gm3.offset=7.3m"
#define SCENARIO(name, scenario, what) \
  {"trim.contract." name, {.argument = (scenario)}, &pb_contract_violations, NONE, CONTRACT, \
   .stimulus = (what)}

static const pb_check checks[] = {
  {"trim.mutation", {0}, &pb_mutants_left, NONE, "no fault may go unseen",
   .only_if_full = true, .only_if_ours = true},
  {"finding.thesis.dies", {.set = "trim=thesis,settle=30m"}, &pb_stuck_dies, PB_EXACTLY(316),
   "our own, from 60,000 dies", .finding = "dies in 10,000 wrap and then sense for ever"},
  {"trim.gates", {0}, &pb_gate_violations, NONE, CONTRACT},
  {"trim.formal.proof", {0}, &pb_contract_proof, NONE, CONTRACT},
  {"trim.formal.induction", {0}, &pb_contract_induction, NONE, CONTRACT, .only_if_ours = true},
  {"trim.formal.covers", {0}, &pb_contract_covers, PB_EXACTLY(4), "a proof must not be empty"},
  {"trim.synthesis", {0}, &pb_unmapped_cells, NONE, "it must be synthesizable"},

  SCENARIO("every_code", PB_EVERY_CODE, "a trip at every code, and none"),
  SCENARIO("restart", PB_RESTARTS, "a new start at every clock of a search"),
  SCENARIO("reset", PB_RESETS, "a reset at every clock of a search, across an edge or between two"),
  SCENARIO("held_start", PB_HELD_START, "start_i held for up to 270 clocks"),
  SCENARIO("glitch", PB_GLITCHES, "cmp_i high in every part of a code's clocks but the last two"),
  SCENARIO("clock_edge", PB_EDGES_AT_THE_CLOCK, "cmp_i rising 1 ns before and after every edge"),
  SCENARIO("hold", PB_LONG_HOLD, "up to 70,000 clocks of random cmp_i after each result"),
  SCENARIO("random", PB_RANDOM_PINS, "90,000 clocks of random start_i, cmp_i and resets"),
  SCENARIO("power_up", PB_RANDOM_POWER_UP, "64 power-ups with random register values"),

  {"trim.loop.sweep_gain_1", {.set = "gain=1"}, &pb_wrong_trims, NONE, CONTRACT},
  {"trim.loop.sweep_gain_31", {.set = "gain=31"}, &pb_wrong_trims, NONE, CONTRACT},
  {"trim.loop.minus_5mv", {.set = "gm3.offset=-5m"}, &pb_trim_code, PB_EXACTLY(12), EQUATIONS},
  {"trim.loop.nominal", {0}, &pb_trim_code, PB_EXACTLY(20), EQUATIONS},
  {"trim.loop.plus_3mv", {.set = "gm3.offset=3m"}, &pb_trim_code, PB_EXACTLY(25), EQUATIONS},
  {"trim.loop.residual", {0}, &pb_worst_residual, PB_BETWEEN(0, 0.35e-3),
   "half a step of 615 uV, and the curve of Gm3 at the ends of the range"},
  {"trim.loop.quiet", {.duration = 1}, &pb_restless_trims, NONE, "a channel at rest must not sense"},
  {"trim.loop.pulse", {PULSE}, &pb_deaf_trims, NONE, "the least signal (article, Table I)"},
  {"trim.loop.end_stop", {.set = WRAPPING_DIE, .duration = 60}, &pb_time_sensing, NONE,
   "the die that wraps the thesis's logic must not sense with ours or yours"},
  {"trim.loop.dies", {.set = "settle=50m", PULSE}, &pb_silent_failures, NONE,
   "a die that does not work must say so"},

  {"finding.thesis.wrap", {0}, &pb_thesis_wrap_trace, PB_EXACTLY(1), "it has no end stop",
   .finding = "formal counterexample: the stored code wraps"},
  {"finding.thesis.senses_for_ever", {.set = "trim=thesis," WRAPPING_DIE, .duration = 60},
   &pb_time_sensing, PB_EXACTLY(100), "it has no end stop",
   .finding = "of the time sensing, on a die that trips at code 30"},
  {"finding.thesis.searches_for_ever", {.set = "trim=thesis,gm3.offset=10m"}, &pb_timed_out,
   PB_EXACTLY(1), "it has no end stop", .finding = "endless search, on a die that never trips"},

  {"rtl.latches.proof", {0}, &pb_latch_proof, NONE, "Table 2.1"},
  {"rtl.latches.covers", {0}, &pb_latch_covers, PB_EXACTLY(5), "a proof must not be empty"},
  {"rtl.logic", {0}, &pb_logic_mismatches, NONE, "docs/sense.md"},
  {"rtl.thesis", {.argument = PB_THESIS_TRIM}, &pb_published_mismatches, NONE, "section 2.4"},
  {"rtl.article", {.argument = PB_ARTICLE_TRIM}, &pb_published_mismatches, NONE,
   "article, section II.C"},
  {"rtl.synthesis", {0}, &pb_rtl_latches, NONE, "no latch but the intended ones"},
  {"rtl.coverage.line", {0}, &pb_line_coverage, PB_EXACTLY(100), "all of rtl/"},
  {"rtl.coverage.toggle", {0}, &pb_toggle_coverage, PB_EXACTLY(100), "all of rtl/"},
  {"rtl.coverage.points", {0}, &pb_point_coverage, PB_EXACTLY(100), "all cover points"},
};
// clang-format on

const pb_plan pb_trim_plan = {checks, PB_COUNT(checks)};
