#define _FILE_OFFSET_BITS 64
#include "stimulus/formats/source.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/error.h"
#include "core/text.h"

static bool cannot_keep(const pb_source *source, pb_error *error) {
  return PB_FAIL_SYSTEM(error, "%s: cannot keep it in a temporary file (see TMPDIR): %s",
                        source->name, strerror(errno));
}

static bool begin_copy(pb_source *source, pb_error *error) {
  char path[PB_LONGEST_PATH];
  const char *folder = getenv("TMPDIR");
  snprintf(path, sizeof path, "%s/pacebench-XXXXXX", folder && *folder ? folder : "/tmp");
  int copy = mkstemp(path);
  if (copy < 0)
    return cannot_keep(source, error);
  unlink(path);
  fcntl(copy, F_SETFD, FD_CLOEXEC);
  source->pipe = source->descriptor;
  source->descriptor = copy;
  return true;
}

static bool adopt(pb_source *source, const char *name, int descriptor, bool may_stream,
                  pb_error *error) {
  if (descriptor < 0)
    return PB_FAIL(error, "%s: %s", name, strerror(errno));
  *source = (pb_source){.is_open = true, .descriptor = descriptor, .pipe = -1};
  pb_copy_text(source->name, sizeof source->name, name);
  struct stat status = {0};
  fstat(descriptor, &status);
  if (S_ISDIR(status.st_mode))
    return PB_FAIL(error, "%s: it is a folder, not a file", name);
  if (S_ISREG(status.st_mode) && lseek(descriptor, 0, SEEK_CUR) == 0) {
    source->size = status.st_size;
    return true;
  }
  return may_stream ? begin_copy(source, error)
                    : PB_FAIL(error, "%s: it is not a regular file", name);
}

bool pb_source_open_file(pb_source *source, const char *path, pb_error *error) {
  return adopt(source, path, open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK), false, error);
}

bool pb_source_open(pb_source *source, const char *path, pb_error *error) {
  if (strcmp(path, "-") == 0)
    return adopt(source, "standard input", fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0), true, error);
  return adopt(source, path, open(path, O_RDONLY | O_CLOEXEC), true, error);
}

void pb_source_close(pb_source *source) {
  if (!source->is_open)
    return;
  close(source->descriptor);
  if (source->pipe >= 0)
    close(source->pipe);
  source->is_open = false;
}

bool pb_source_is(const pb_source *source, const char *path) {
  struct stat ours, named;
  return fstat(source->descriptor, &ours) == 0 && stat(path, &named) == 0 &&
         ours.st_dev == named.st_dev && ours.st_ino == named.st_ino;
}

static bool copy_until(pb_source *source, int64_t size, pb_error *error) {
  while (source->pipe >= 0 && source->size < size) {
    char bytes[PB_VIEW_BYTES];
    ssize_t count = read(source->pipe, bytes, sizeof bytes);
    if (count < 0)
      return PB_FAIL(error, "%s, byte %" PRId64 ": %s", source->name, source->size,
                     strerror(errno));
    if (count == 0) {
      close(source->pipe);
      source->pipe = -1;
    }
    for (ssize_t done = 0, written; done < count; done += written)
      if ((written = write(source->descriptor, bytes + done, (size_t)(count - done))) < 0)
        return cannot_keep(source, error);
    source->size += count;
  }
  return true;
}

bool pb_source_drain(pb_source *source, pb_error *error) {
  return copy_until(source, INT64_MAX, error);
}

bool pb_source_read(pb_source *source, int64_t offset, void *bytes, size_t wanted, size_t *got,
                    pb_error *error) {
  *got = 0;
  if (!copy_until(source, offset + (int64_t)wanted, error))
    return false;
  while (*got < wanted && offset < source->size) {
    ssize_t count = pread(source->descriptor, (char *)bytes + *got, wanted - *got, offset);
    if (count <= 0)
      return PB_FAIL(error, "%s, byte %" PRId64 ": %s", source->name, offset,
                     count < 0 ? strerror(errno) : "it was shortened while it was being read");
    *got += (size_t)count;
    offset += count;
  }
  return true;
}

bool pb_view_move(pb_view *view, pb_source *source, int64_t offset, size_t least, pb_error *error) {
  view->offset = offset;
  return pb_source_read(source, offset, view->bytes, sizeof view->bytes, &view->count, error) &&
         (view->count >= least ||
          PB_FAIL(error, "%s, byte %" PRId64 ": it is cut off", source->name, source->size));
}
