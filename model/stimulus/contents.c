// Lists a file's channels.
#include <stdlib.h>

#include "core/text.h"
#include "stimulus/formats/file.h"

// A file with time stamps must be read for its rate and length, which all its channels share.
static bool measure(pb_file *file, pb_recording_options options, pb_error *error) {
  options.native = true;
  if (!options.channel && file->count > 1)
    options.channel = "1";
  bool ok = pb_file_survey(file, &options, error);
  for (size_t i = 0; ok && i < file->count; i++) {
    file->channels[i].rate = file->info.rate;
    file->channels[i].samples = file->info.samples;
    file->channels[i].seconds = pb_seconds(file->info.duration);
  }
  return ok;
}

bool pb_contents_read(const char *path, const pb_recording_options *options, pb_contents *contents,
                      pb_error *error) {
  pb_recording_options given = options ? *options : (pb_recording_options){0};
  *contents = (pb_contents){0};
  pb_file *file = pb_allocate(sizeof *file, error);
  if (!file)
    return false;
  bool ok = pb_file_open(file, path, &given, error) &&
            (file->count == 0 || !file->needs_survey || measure(file, given, error));
  if (ok) {
    *contents = (pb_contents){file->info.format, file->count, file->channels, ""};
    pb_copy_text(contents->note, sizeof contents->note, file->info.note);
    file->channels = NULL;
    for (pb_channel *channel = contents->channels; channel < contents->channels + contents->count;
         channel++) {
      if (pb_default_unit(file, channel))
        pb_copy_text(channel->unit, sizeof channel->unit, file->default_unit);
      if (channel->seconds == 0 && channel->rate > 0)
        channel->seconds = (double)channel->samples / channel->rate;
    }
  }
  pb_file_close(file);
  free(file);
  return ok;
}

void pb_contents_free(pb_contents *contents) {
  free(contents->channels);
  *contents = (pb_contents){0};
}
