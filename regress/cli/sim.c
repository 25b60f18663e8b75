// pacebench sim
#include <stdlib.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/sim_job.h"
#include "core/curve.h"
#include "io/wall_clock.h"

static const pb_time progress_step = 100 * PB_MILLISECOND;
static const pb_time first_view = 700 * PB_MILLISECOND; // of the stimulus, in GTKWave

static bool record_detection(void *context, pb_time time, bool is_beat, pb_error *error) {
  pb_sim_job *job = context;
  if (is_beat && job->annotations)
    pb_score_add(&job->score, time);
  return pb_time_list_add(&job->detections, time, error) &&
         (!is_beat || pb_time_list_add(&job->beats, time, error));
}

static bool start(pb_sim_job *job, pb_error *error) {
  pb_sense_setup setup = {
      job->params,      job->die, job->stimulus,       pb_wave_files_target(&job->waves),
      record_detection, job,      &job->design.benches};
  job->stimulus = NULL;
  job->run = pb_sense_run_start(&setup, error);
  return job->run != NULL;
}

static bool write_row(pb_sim_job *job, pb_error *error) {
  const pb_sense_status *status = pb_sense_run_status(job->run);
  if (status->time == 0)
    fputs("time_s,in_v,out_v\n", job->csv.file);
  fprintf(job->csv.file, "%s,%.10g,%.10g\n", pb_format_time(status->time).text,
          status->reading.input + 0.0, status->reading.nodes[PB_SENSE_V]);
  return !ferror(job->csv.file) || pb_output_flush(&job->csv, error);
}

// Reading the model in mid-run makes it retrace its steps, so with no CSV only the bench runs.
static bool play(pb_sim_job *job, pb_error *error) {
  const pb_time duration = job->choice.duration;
  pb_time next_row = job->csv.file ? 0 : PB_NEVER;
  for (pb_time time = 0;; time = pb_earlier(pb_earlier(next_row, time + progress_step), duration)) {
    if (!pb_sense_run_until(job->run, time, error) ||
        !pb_progress("s", pb_seconds(time), pb_seconds(duration), error))
      return false;
    if (time == next_row) {
      if (!pb_sense_run_probe(job->run, error) || !write_row(job, error))
        return false;
      next_row += job->csv_step;
    }
    if (time == duration)
      return pb_sense_run_probe(job->run, error);
  }
}

static bool save(pb_sim_job *job, pb_error *error) {
  const pb_sense_status *status = pb_sense_run_status(job->run);
  if (!pb_sense_run_finish(job->run, error))
    return PB_FAIL_AT(error, "%s", job->waves.waves.name);
  return pb_output_commit(&job->csv, error) &&
         pb_wave_files_commit(&job->waves, "tb/sense/pb_sense_tb.gtkw", 0,
                              status->stimulus_start + pb_earlier(status->time, first_view),
                              status->stimulus_start, error);
}

static void warn(const pb_sim_job *job) {
  const pb_sense_status *status = pb_sense_run_status(job->run);
  for (size_t i = 0; i < job->input_count; i++)
    if (job->inputs[i].recording)
      pb_warn_of_bridges(job->inputs[i].text, job->inputs[i].recording);
  if (status->trim_timed_out)
    pb_note("warning: the trim failed: it timed out after 260 clocks");
  else if (status->trim_failed)
    pb_note("warning: the trim failed: the offset is beyond the range of the trim DAC");
  if (status->sense_at_start)
    pb_note("warning: sense is already high when the stimulus starts");
}

static bool simulate(pb_sim_job *job, bool json, pb_error *error) {
  FILE *summary = job->csv.file == stdout ? stderr : stdout;
  double began = pb_wall_clock();
  if (!start(job, error) || !play(job, error) || !save(job, error))
    return false;
  job->wall_seconds = pb_wall_clock() - began;
  if (job->annotations)
    pb_score_finish(&job->score);
  pb_clear_progress();
  warn(job);
  if (json)
    return pb_sim_print_json(job, stdout, error);
  pb_sim_print_summary(job, summary);
  return true;
}

static bool run(const pb_arguments *arguments, pb_error *error) {
  pb_sim_job *job = pb_allocate(sizeof *job, error);
  if (!job)
    return false;
  pb_defer_interrupts();
  bool ok = pb_sim_job_open(job, arguments, error) &&
            simulate(job, pb_argument(arguments, "--json") != NULL, error);
  pb_sim_job_close(job);
  free(job);
  return ok;
}

static const pb_option input_option[] = {
    {"--input", "X", "a file or a generator; repeated, they add", true},
    {0},
};

static const pb_option options[] = {
    {"--die", "N", "draw die N, with mismatch and noise; default: the nominal die", false},
    {"--seed", "S", "the lot that the die comes from, and the noise; default 1", false},
    {"--noise", "on|off", "default: on with --die, else off", false},
    {"--wave", "F.fst", "write waves (or F.vcd), and the GTKWave layout F.gtkw", false},
    {"--csv", "F", "write time_s,in_v,out_v; - is standard output", false},
    {"--csv-step", "T", "time between rows; default 100u", false},
    {"--annotations", "F", "score the beats against a WFDB annotation file", false},
    {"--json", NULL, "print one JSON object instead of the summary", false},
    {0},
};

const pb_command pb_sim_command = {
    .name = "sim",
    .operand = "CIRCUIT",
    .summary = "simulate one die of a circuit with its RTL",
    .description =
        "Trims CIRCUIT (sense) in its RTL, lets it settle on the first sample, and plays the "
        "input.\nAn input is a file (see 'pacebench read --help'), or one of these, shown with "
        "their defaults:\n"
        "  tokyo:amplitude=200u,period=300m,delay=10m,count=0    (count 0 is endless)\n"
        "  sine:amplitude=1m,frequency=10,phase=0,offset=0\n"
        "  ramp:from=0,to=1m,duration=1,delay=0\n"
        "  zero\n"
        "The default input is tokyo. A file plays to its end, and generators for 3 s.",
    .options = (const pb_option *const[]){input_option, pb_recording_option_list,
                                          pb_param_option_list, pb_rtl_option_list, options, NULL},
    .examples =
        "  pacebench sim sense --wave sense.fst && gtkwave sense.gtkw\n"
        "  pacebench sim sense --set gm3.offset=3m --json\n"
        "  pacebench sim sense --die 7 --input tokyo --input sine:frequency=50 --csv out.csv\n"
        "  pacebench sim sense --input 100.hea --channel MLII --set gain=16 --annotations "
        "100.atr\n",
    .run = run,
};
