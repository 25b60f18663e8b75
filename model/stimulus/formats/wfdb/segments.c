#include "stimulus/formats/wfdb/segments.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "stimulus/formats/wfdb/storage.h"

static bool is_gap(const pb_wfdb_segment *segment) {
  return strcmp(segment->name, "~") == 0;
}

static bool check_segment(const pb_wfdb_header *top, const pb_wfdb_segment *segment,
                          const pb_wfdb_header *own, pb_error *error) {
  if (own->segments)
    return PB_FAIL(error, "%s has segments of its own; the limit of nesting is one level",
                   own->path);
  if (segment->frames > 0 && own->frames > 0 && own->frames != segment->frames)
    return PB_FAIL(error, "%s has %" PRId64 " samples, not %" PRId64, own->path, own->frames,
                   segment->frames);
  if (own->frame_rate > 0 && top->frame_rate > 0 &&
      fabs(own->frame_rate / top->frame_rate - 1) > 1e-6)
    return PB_FAIL(error, "%s has a sample rate of %g Hz, not %g Hz", own->path, own->frame_rate,
                   top->frame_rate);
  return true;
}

static bool read_segment(const pb_wfdb_header *top, const pb_wfdb_segment *segment,
                         pb_wfdb_header *own, pb_error *error) {
  char path[PB_LONGEST_PATH];
  pb_source source = {0};
  bool ok = pb_wfdb_path(top, segment->name, ".hea", path, error) &&
            pb_source_open_file(&source, path, error) && pb_wfdb_read_header(&source, own, error) &&
            check_segment(top, segment, own, error);
  pb_source_close(&source);
  own->frames = segment->frames;
  return ok || PB_FAIL_AT(error, "%s, line %" PRId64, top->path, segment->line);
}

bool pb_wfdb_record_open(pb_wfdb_record *record, pb_source *source, pb_error *error) {
  pb_wfdb_header *top = &record->top;
  if (!pb_wfdb_read_header(source, top, error))
    return false;
  if (!top->segments)
    return true;
  int64_t frames = 0;
  for (size_t i = 0; i < top->segment_count; i++)
    frames += top->segments[i].frames;
  if (top->frames > 0 && top->frames != frames)
    return PB_FAIL(error,
                   "%s, line %" PRId64 ": it promises %" PRId64
                   " samples, and its segments have %" PRId64,
                   top->path, top->line, top->frames, frames);
  top->frames = frames;
  // A first segment without samples is a layout.
  record->has_fixed_layout = top->segments[0].frames > 0;
  for (size_t i = 0; i < top->segment_count; i++)
    if (!is_gap(&top->segments[i])) {
      bool ok = read_segment(top, &top->segments[i], &record->model, error);
      top->frame_rate = top->frame_rate > 0 ? top->frame_rate : record->model.frame_rate;
      return ok;
    }
  return true;
}

void pb_wfdb_record_free(pb_wfdb_record *record) {
  pb_wfdb_free_header(&record->top);
  pb_wfdb_free_header(&record->model);
}

// By name; where that repeats, the second of the name is the second. `signal_count` if absent.
static size_t find_signal(const pb_wfdb_record *record, const pb_wfdb_header *header,
                          size_t channel) {
  const char *name = record->model.signals[channel].channel.name;
  size_t namesakes = 0;
  for (size_t i = 0; i < channel; i++)
    namesakes += strcmp(record->model.signals[i].channel.name, name) == 0;
  for (size_t i = 0; i < header->signal_count; i++)
    if (strcmp(header->signals[i].channel.name, name) == 0 && namesakes-- == 0)
      return i;
  return record->has_fixed_layout ? channel : header->signal_count;
}

bool pb_wfdb_part_open(pb_wfdb_part *part, const pb_wfdb_record *record, size_t segment,
                       size_t channel, pb_error *error) {
  const pb_wfdb_header *top = &record->top, *header = top;
  pb_wfdb_free_header(&part->own);
  part->header = NULL;
  part->signal = channel;
  part->frames = top->segments ? top->segments[segment].frames : top->frames;
  if (top->segments) {
    if (part->frames == 0 || is_gap(&top->segments[segment]))
      return true;
    if (!read_segment(top, &top->segments[segment], &part->own, error))
      return false;
    header = &part->own;
    part->signal = find_signal(record, header, channel);
  }
  if (part->signal >= header->signal_count ||
      header->signals[part->signal].format == PB_WFDB_NULL_FORMAT)
    return true;
  const pb_wfdb_signal *signal = &header->signals[part->signal];
  if (signal->samples_per_frame != pb_wfdb_channel_list(record)->signals[channel].samples_per_frame)
    return PB_FAIL(error, "%s, line %" PRId64 ": the samples a frame differ between segments",
                   header->path, signal->line);
  part->header = header;
  return true;
}
