// The bytes of a file or a pipe, at any offset. Readers share a source without sharing a position.
#ifndef PB_FORMATS_SOURCE_H
#define PB_FORMATS_SOURCE_H

#include "core/file.h"

// All zero is closed.
typedef struct {
  char name[PB_LONGEST_PATH]; // for messages
  bool is_open;
  int descriptor;
  int pipe;     // what is left of one, or -1. It is copied to `descriptor` only as far as needed.
  int64_t size; // so far
} pb_source;

// A file that another one names. It must be regular.
bool pb_source_open_file(pb_source *source, const char *path, pb_error *error);
// One that the user names, which may also be a pipe, or "-".
bool pb_source_open(pb_source *source, const char *path, pb_error *error);
void pb_source_close(pb_source *source);
bool pb_source_is(const pb_source *source, const char *path);

// Gives fewer than `wanted` bytes only at the end.
bool pb_source_read(pb_source *source, int64_t offset, void *bytes, size_t wanted, size_t *got,
                    pb_error *error);
// Makes `size` final.
bool pb_source_drain(pb_source *source, pb_error *error);

enum { PB_VIEW_BYTES = 1 << 16 };

// A buffer for reading binary data. All zero is empty.
typedef struct {
  int64_t offset;
  size_t count;
  uint8_t bytes[PB_VIEW_BYTES];
} pb_view;

bool pb_view_move(pb_view *view, pb_source *source, int64_t offset, size_t least, pb_error *error);

// The bytes at `offset`: at least `least` of them, and `*count` in all. NULL if the file ends
// first.
static inline const uint8_t *pb_view_at(pb_view *view, pb_source *source, int64_t offset,
                                        size_t least, size_t *count, pb_error *error) {
  bool is_held =
      offset >= view->offset && offset + (int64_t)least <= view->offset + (int64_t)view->count;
  if (!is_held && !pb_view_move(view, source, offset, least, error))
    return NULL;
  *count = view->count - (size_t)(offset - view->offset);
  return view->bytes + (offset - view->offset);
}

#endif
