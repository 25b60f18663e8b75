// pacebench sim
#include <stdlib.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/sim_report.h"
#include "core/circuit.h"
#include "core/curve.h"
#include "io/wall_clock.h"

static const pb_time progress_step = 100 * PB_MILLISECOND;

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

static bool save(pb_simulation *sim, pb_error *error) {
  pb_sim_job *job = &sim->job;
  const pb_front_end *front_end = job->front_end;
  if (!pb_bench_finish(sim->rig->bench, NULL, error))
    return PB_FAIL_AT(error, "%s", job->waves.waves.name);
  pb_time zero = sim->rig->zero, to = zero + pb_earlier(sim->rig->time, front_end->view_to);
  pb_time from = to - pb_earlier(to, front_end->view_to - front_end->view_from);
  return pb_output_commit(&job->csv, error) &&
         pb_wave_files_commit(&job->waves, front_end->layout, from, to, zero, error);
}

static bool simulate(pb_simulation *sim, bool json, pb_error *error) {
  pb_sim_job *job = &sim->job;
  FILE *summary = job->csv.file == stdout ? stderr : stdout;
  sim->state = pb_allocate(job->front_end->state_size, error);
  if (!sim->state || !pb_benches_prepare(&job->design.benches, job->front_end->bench, error))
    return false;
  double began = pb_wall_clock();
  sim->rig = job->front_end->start(sim->state, job, error);
  if (!sim->rig || !play(sim, error) || !save(sim, error))
    return false;
  sim->wall_seconds = pb_wall_clock() - began;
  pb_clear_progress();
  if (!job->front_end->conclude(sim->state, error))
    return false;
  if (json)
    return pb_sim_print_json(sim, stdout, error);
  pb_sim_print_summary(sim, summary);
  return true;
}

static bool run(const pb_arguments *arguments, pb_error *error) {
  pb_simulation *sim = pb_allocate(sizeof *sim, error);
  if (!sim)
    return false;
  pb_defer_interrupts();
  bool ok = pb_sim_job_open(&sim->job, arguments, error) &&
            simulate(sim, pb_argument(arguments, "--json") != NULL, error);
  if (sim->state)
    sim->job.front_end->close(sim->state);
  pb_sim_job_close(&sim->job);
  free(sim->state);
  free(sim);
  return ok;
}

static const pb_option input_option[] = {
    {"--input", "X", "a file, - or a generator; repeated, they add", true},
    {0},
};

static const pb_option options[] = {
    {"--accel", "X", "chip's acceleration, as --input; default walk", true},
    {"--accel-channel", "C", "as --channel, for --accel", false},
    {"--accel-rate", "HZ", "as --rate", false},
    {"--accel-unit", "U", "as --unit, such as m/s2", false},
    {"--accel-time-unit", "U", "as --time-unit", false},
    {"--accel-decimal", "M", "as --decimal", false},
    {"--die", "N", "draw die N, with mismatch and noise; default: the nominal die", false},
    {"--seed", "S", "the lot that the die comes from, and the noise; default 1", false},
    {"--noise", "on|off", "default: on with --die, else off", false},
    {"--wave", "F.fst", "write waves (or F.vcd), and the GTKWave layout F.gtkw", false},
    {"--csv", "F", "write time_s,in_v,out_v (iecg adds code); - is standard output", false},
    {"--csv-step", "T", "time between rows; default 100u, and 10m for activity", false},
    {"--annotations", "F", "score the beats against WFDB or EDF+ annotations", false},
    {"--json", NULL, "print one JSON object instead of the summary", false},
    {0},
};

const pb_command pb_sim_command = {
    .name = "sim",
    .operand = "CIRCUIT",
    .summary = "simulate one die of a circuit with its RTL",
    .description =
        "Resets CIRCUIT (" PB_CIRCUIT_NAMES "), trims it if it has a trim,\nlets it settle on the "
        "first sample, and plays the input.\nAn input is a file (see 'pacebench read --help'), or "
        "one of these, shown with "
        "their defaults:\n"
        "  tokyo:amplitude=200u,period=300m,delay=10m,count=0    (count 0 is endless)\n"
        "  sine:amplitude=1m,frequency=10,phase=0,offset=0\n"
        "  ramp:from=0,to=1m,duration=1,delay=0\n"
        "  heartbeat:amplitude=1m,period=800m\n"
        "  walk:amplitude=0.3,period=550m,offset=1               (in g)\n"
        "  zero\n"
        "Each circuit has a default input. A file plays to its end, and generators for 3 "
        "s\n(activity and chip: 15 s). For activity, levels are in g.",
    .options = (const pb_option *const[]){input_option, pb_recording_option_list,
                                          pb_param_option_list, pb_rtl_option_list, options, NULL},
    .examples =
        "  pacebench sim sense --wave sense.fst && gtkwave sense.gtkw\n"
        "  pacebench sim sense --set gm3.offset=3m --json\n"
        "  pacebench sim sense --die 7 --input tokyo --input sine:frequency=50 --csv out.csv\n"
        "  pacebench sim sense --input 100.hea --channel MLII --set gain=16 --annotations "
        "100.atr\n"
        "  pacebench sim iecg --set dac=tanh --input sine:amplitude=2.5m,frequency=10.1\n"
        "  pacebench sim activity --input walk.csv --channel 3 --rate 25 --unit m/s2\n"
        "  pacebench sim chip --wave chip.fst\n",
    .run = run,
};
