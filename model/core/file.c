#include "core/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "core/error.h"

FILE *pb_open_input(const char *path, int64_t *size, pb_error *error) {
  struct stat status;
  bool found = stat(path, &status) == 0;
  if (found && !S_ISREG(status.st_mode)) {
    pb_error_set(error, PB_BAD_INPUT, "%s: it is %s", path,
                 S_ISDIR(status.st_mode) ? "a folder, not a file" : "not a regular file");
    return NULL;
  }
  FILE *file = found ? fopen(path, "rbe") : NULL;
  if (!file)
    pb_error_set(error, PB_BAD_INPUT, "%s: %s", path, strerror(errno));
  else if (size)
    *size = status.st_size;
  return file;
}

bool pb_same_file(const char *a, const char *b) {
  struct stat first, second;
  return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}
