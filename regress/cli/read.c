// pacebench read
#include <unistd.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/shared_options.h"

enum { SAMPLES_PER_PROGRESS = 1 << 16 };

static bool print_samples(pb_recording *recording, const pb_input_choice *choice, pb_error *error) {
  double total = (double)pb_recording_describe(recording)->samples;
  puts("time_s,value");
  pb_sample sample;
  pb_read_result result;
  for (int64_t count = 0; (result = pb_recording_next(recording, &sample, error)) == PB_READ_SAMPLE;
       count++) {
    pb_time time = sample.time - choice->from;
    if (time >= choice->duration || ferror(stdout))
      break;
    if (time >= 0)
      printf("%s,%.15g\n", pb_format_time(time).text, sample.value + 0.0);
    if (count % SAMPLES_PER_PROGRESS == 0 && !isatty(STDOUT_FILENO))
      pb_progress("samples", (double)count, total, NULL);
  }
  return result != PB_READ_ERROR;
}

static bool run(const pb_arguments *arguments, pb_error *error) {
  const char *path = arguments->operand;
  pb_input_choice choice;
  if (!pb_read_input_choice(arguments, &choice, error))
    return false;
  pb_recording *recording = pb_recording_open(path, &choice.recording, error);
  if (!recording)
    return false;
  bool ok = pb_recording_reaches(recording, choice.from, error);
  if (ok) {
    pb_announce_recording(path, recording);
    ok = print_samples(recording, &choice, error);
    pb_warn_of_bridges(path, recording);
  }
  pb_recording_close(recording);
  return ok;
}

const pb_command pb_read_command = {
    .name = "read",
    .operand = "FILE",
    .summary = "print a recording as the simulator would play it",
    .description = "Prints one channel of FILE as time_s,value: a row for each sample, in volts or "
                   "g.\nFILE is a WFDB record (formats 16 and 212), or CSV or text columns.",
    .options = (const pb_option *const[]){pb_recording_option_list, NULL},
    .examples = "  pacebench read 100.hea --channel MLII --from 5:00 --duration 10\n"
                "  pacebench read samples.txt --rate 1k --unit mV\n",
    .run = run,
};
