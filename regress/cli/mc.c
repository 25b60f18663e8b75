// pacebench mc. Dies run in batches, and each batch is tallied in order, so the results do not
// depend on the threads and the memory does not depend on the count.
#include <stdlib.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/mc_report.h"
#include "measure/parallel.h"

enum { DIES_PER_THREAD = 32 };

typedef struct {
  pb_die_result result;
  pb_error error;
} slot;

typedef struct {
  pb_sim_job job;
  void *shared;
  size_t jobs;
  uint32_t first_die; // of the batch
  slot *slots;
} lot;

static bool test_die(void *context, size_t index, size_t worker) {
  (void)worker;
  lot *all = context;
  pb_sim_job *job = &all->job;
  slot *own = &all->slots[index];
  pb_setup setup = {.params = job->params, .die = job->die, .benches = &job->design.benches};
  setup.die.die = all->first_die + (uint32_t)index;
  setup.stimulus = pb_inputs_again(&job->inputs, &own->error);
  return setup.stimulus && job->front_end->die_test->test(&setup, job->choice.duration, all->shared,
                                                          &own->result, &own->error);
}

static bool run_batch(lot *all, size_t count, pb_mc_tally *tally, pb_error *error) {
  FILE *csv = all->job.csv.file;
  pb_parallel_for(count, all->jobs, test_die, all);
  for (size_t i = 0; i < count; i++, all->first_die++) {
    if (all->slots[i].error.status != PB_OK) {
      *error = all->slots[i].error;
      return PB_FAIL_AT(error, "die %u", (unsigned)all->first_die);
    }
    pb_mc_add(tally, all->first_die, &all->slots[i].result);
    if (csv)
      pb_mc_write_row(tally->test, csv, all->first_die, &all->slots[i].result);
  }
  return pb_output_flush(&all->job.csv, error);
}

static bool run_lot(lot *all, uint32_t dies, bool json, pb_error *error) {
  pb_sim_job *job = &all->job;
  FILE *summary = job->csv.file == stdout ? stderr : stdout;
  const pb_die_test *test = job->front_end->die_test;
  if (!test)
    return PB_FAIL(
        error, "%s has no test of its own; run mc on each of its circuits, whose dies are the same",
        job->front_end->name);
  pb_mc_tally tally = {.test = test, .params = job->params, .lot = job->die};
  size_t batch = all->jobs * DIES_PER_THREAD;
  all->slots = pb_allocate(batch * sizeof(slot), error);
  all->shared = pb_allocate(test->shared_size + 1, error);
  if (!all->slots || !all->shared || (test->prepare && !test->prepare(job, all->shared, error)))
    return false;
  if (job->csv.file)
    pb_mc_write_heading(test, job->csv.file);
  while (all->first_die < dies)
    if (!pb_progress("dies", all->first_die, dies, error) ||
        !run_batch(all, dies - all->first_die < batch ? dies - all->first_die : batch, &tally,
                   error))
      return false;
  if (!pb_output_commit(&job->csv, error))
    return false;
  pb_clear_progress();
  (json ? pb_mc_print_json : pb_mc_print_summary)(&tally, summary);
  return true;
}

static bool run(const pb_arguments *arguments, pb_error *error) {
  static const pb_range dies_range = {"--dies", "", 1, 1e9, true};
  double dies = 1000;
  lot *all = pb_allocate(sizeof *all, error);
  if (!all)
    return false;
  pb_defer_interrupts();
  bool ok = pb_number_argument(arguments, &dies_range, &dies, error) &&
            pb_read_jobs(arguments, &all->jobs, error) &&
            pb_sim_job_open(&all->job, arguments, error);
  all->job.die.mismatch = true;
  all->job.die.noise |= !pb_argument(arguments, "--noise");
  ok = ok && run_lot(all, (uint32_t)dies, pb_argument(arguments, "--json") != NULL, error);
  if (all->shared && all->job.front_end->die_test->release)
    all->job.front_end->die_test->release(all->shared);
  pb_sim_job_close(&all->job);
  free(all->shared);
  free(all->slots);
  free(all);
  return ok;
}

static const pb_option options[] = {
    {"--dies", "N", "run dies 0 to N - 1; default 1000", false},
    {"--seed", "S", "the lot that the dies come from; default 1", false},
    {"--jobs", "N", "threads; default: all cores", false},
    {"--noise", "on|off", "default on", false},
    {"--csv", "F", "write a row for each die; - is standard output", false},
    {"--json", NULL, "print one JSON object instead of the summary", false},
    {"--input", "X", "play this, as 'sim' does, instead of the default", true},
    {0},
};

const pb_command pb_mc_command = {
    .name = "mc",
    .operand = "CIRCUIT",
    .summary = "run many dies, and report the yield",
    .description =
        "Tests each die of CIRCUIT through its RTL, and exits 0 whatever the yield. A die passes "
        "if\n"
        "  sense     its trim succeeds, and its beats are ten Tokyo pulses of 200 uV\n"
        "  iecg      a tone gives limit.enob bits without clipping, and a ramp misses no code\n"
        "  lowpass   its THD and its corner are within limit.thd and limit.corner\n"
        "  activity  its output offset is within limit.offset, and it detects 0.007 g\n"
        "'pacebench sim' with --die N and the same options replays any die.",
    .options = (const pb_option *const[]){options, pb_recording_option_list, pb_param_option_list,
                                          pb_rtl_option_list, NULL},
    .examples = "  pacebench mc sense --dies 1000 --csv dies.csv\n"
                "  pacebench mc sense --dies 1000 --set trim=thesis\n",
    .run = run,
};
