// Dies run in batches, and each batch is handed on in order, so the results do not depend on the
// threads and the memory does not depend on the count.
#include "cli/lot.h"

#include <stdlib.h>

#include "cli/console.h"
#include "measure/parallel.h"

enum { DIES_PER_THREAD = 32 };

typedef struct {
  pb_die_result result;
  pb_error error;
} slot;

typedef struct {
  pb_sim_job *job;
  void *shared;
  uint32_t first_die;
  slot *slots;
} batch;

static bool test_die(void *context, size_t index, size_t worker) {
  (void)worker;
  batch *dies = context;
  pb_sim_job *job = dies->job;
  slot *own = &dies->slots[index];
  pb_setup setup = {.params = job->params, .die = job->die, .benches = &job->design.benches};
  setup.die.die = dies->first_die + (uint32_t)index;
  setup.stimulus = pb_inputs_again(&job->inputs, &own->error);
  return setup.stimulus && job->front_end->die_test->test(&setup, job->choice.duration,
                                                          dies->shared, &own->result, &own->error);
}

static bool run_batch(batch *dies, size_t count, size_t jobs, pb_die_sink *sink, void *context,
                      pb_error *error) {
  pb_parallel_for(count, jobs, test_die, dies);
  for (size_t i = 0; i < count; i++, dies->first_die++) {
    if (dies->slots[i].error.status != PB_OK) {
      *error = dies->slots[i].error;
      return PB_FAIL_AT(error, "die %u", (unsigned)dies->first_die);
    }
    if (!sink(context, dies->first_die, &dies->slots[i].result, error))
      return false;
  }
  return true;
}

bool pb_run_lot(pb_sim_job *job, uint32_t first, uint32_t end, size_t jobs, pb_die_sink *sink,
                void *context, pb_error *error) {
  const pb_die_test *test = job->front_end->die_test;
  size_t most = jobs * DIES_PER_THREAD;
  batch dies = {job, pb_allocate(test->shared_size + 1, error), first,
                pb_allocate(most * sizeof(slot), error)};
  bool ok = dies.shared && dies.slots && (!test->prepare || test->prepare(job, dies.shared, error));
  while (ok && dies.first_die < end) {
    size_t left = end - dies.first_die;
    ok = pb_progress("dies", dies.first_die - first, end - first, error) &&
         run_batch(&dies, left < most ? left : most, jobs, sink, context, error);
  }
  if (dies.shared && test->release)
    test->release(dies.shared);
  free(dies.shared);
  free(dies.slots);
  return ok;
}
