#include "cli/sim_play.h"

#include <stdlib.h>

#include "cli/console.h"
#include "core/circuit.h"
#include "core/curve.h"

static const pb_time progress_step = PB_SECOND;

static bool write_row(pb_simulation *sim, pb_error *error) {
  pb_reading now;
  if (!pb_rig_probe(sim->rig, 0, &now, error))
    return false;
  fprintf(sim->job.csv.file, "%s,%.10g,%.10g\n", pb_format_time(sim->rig->time).text,
          now.input + 0.0, now.nodes[pb_params_circuit(sim->job.params)->output_node]);
  return true;
}

static bool read_supplies(pb_simulation *sim, pb_error *error) {
  for (size_t model = 0; model < sim->rig->models; model++)
    if (!pb_rig_probe(sim->rig, model, &sim->last[model], error))
      return false;
  return true;
}

// Reading the model in mid-run makes it retrace its steps, so with no CSV only the bench runs.
static bool play(pb_simulation *sim, pb_error *error) {
  pb_sim_job *job = &sim->job;
  const pb_time duration = job->choice.duration;
  pb_time next_row = job->csv.file && job->csv_step > 0 ? 0 : PB_NEVER;
  if (job->csv.file)
    fprintf(job->csv.file, "%s\n", job->front_end->csv_heading);
  for (pb_time time = 0;; time = pb_earlier(pb_earlier(next_row, time + progress_step), duration)) {
    if (!job->front_end->run_until(sim->state, time, error) ||
        !pb_progress("s", pb_seconds(time), pb_seconds(duration), error))
      return false;
    if (time == next_row) {
      if (!write_row(sim, error))
        return false;
      next_row += job->csv_step;
    }
    if (job->csv.file && ferror(job->csv.file))
      return pb_output_flush(&job->csv, error);
    if (time == duration)
      return read_supplies(sim, error);
  }
}

bool pb_sim_play(pb_simulation *sim, pb_error *error) {
  const pb_front_end *front_end = sim->job.front_end;
  sim->state = pb_allocate(front_end->state_size, error);
  sim->rig = sim->state ? front_end->start(sim->state, &sim->job, error) : NULL;
  return sim->rig && play(sim, error);
}

void pb_sim_stop(pb_simulation *sim) {
  if (sim->state)
    sim->job.front_end->close(sim->state);
  free(sim->state);
  sim->state = NULL;
  sim->rig = NULL;
}
