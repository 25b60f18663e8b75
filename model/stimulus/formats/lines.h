// Reads a text file line by line, counting lines for messages.
#ifndef PB_FORMATS_LINES_H
#define PB_FORMATS_LINES_H

#include "stimulus/formats/format.h"

enum { PB_LONGEST_LINE = 65536 };

typedef struct {
  FILE *file;
  char path[PB_LONGEST_PATH];
  int64_t number;
  bool terminated; // the last line read had a line end
  char text[PB_LONGEST_LINE + 1];
} pb_lines;

bool pb_lines_open(pb_lines *lines, const char *path, pb_error *error);
void pb_lines_close(pb_lines *lines);
void pb_lines_rewind(pb_lines *lines);
// PB_READ_SAMPLE when `text` holds a line, without its LF, CRLF or CR, or a UTF-8 mark.
pb_read_result pb_lines_next(pb_lines *lines, pb_error *error);
// Puts "PATH, line N" before the message, and returns false.
bool pb_lines_blame(const pb_lines *lines, pb_error *error);

#define PB_FAIL_LINE(lines, error, ...)                                                            \
  (pb_error_set((error), PB_BAD_INPUT, __VA_ARGS__), pb_lines_blame((lines), (error)), false)

#endif
