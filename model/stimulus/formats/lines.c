#include "stimulus/formats/lines.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "core/error.h"
#include "core/text.h"

#define NOT_TEXT "it has a zero byte, so it is neither a WFDB header nor UTF-8 or ASCII text"

bool pb_lines_open(pb_lines *lines, const char *path, pb_error *error) {
  pb_copy_text(lines->path, sizeof lines->path, path);
  lines->number = 0;
  lines->file = pb_open_input(path, NULL, error);
  if (!lines->file)
    return false;
  // A binary format with a text header would otherwise be refused for what its header lacks.
  const char *zero = memchr(lines->text, 0, fread(lines->text, 1, PB_LONGEST_LINE, lines->file));
  rewind(lines->file);
  return !zero || PB_FAIL(error, "%s, byte %td: " NOT_TEXT, path, zero - lines->text);
}

void pb_lines_close(pb_lines *lines) {
  if (lines->file)
    fclose(lines->file);
  lines->file = NULL;
}

void pb_lines_rewind(pb_lines *lines) {
  rewind(lines->file);
  lines->number = 0;
}

bool pb_lines_blame(const pb_lines *lines, pb_error *error) {
  return PB_FAIL_AT(error, "%s, line %" PRId64, lines->path, lines->number);
}

static bool read_rest(pb_lines *lines, int byte, pb_error *error) {
  size_t length = 0;
  for (; byte != EOF && byte != '\n' && byte != '\r'; byte = getc_unlocked(lines->file)) {
    if (byte == '\0')
      return PB_FAIL_LINE(lines, error, NOT_TEXT);
    if (length == PB_LONGEST_LINE)
      return PB_FAIL_LINE(lines, error, "it is longer than %d bytes", PB_LONGEST_LINE);
    lines->text[length++] = (char)byte;
    if (lines->number == 1 && length == 3 && memcmp(lines->text, PB_UTF8_MARK, 3) == 0)
      length = 0;
  }
  lines->text[length] = '\0';
  lines->terminated = byte != EOF;
  if (byte == '\r' && (byte = getc_unlocked(lines->file)) != '\n' && byte != EOF)
    ungetc(byte, lines->file);
  return ferror(lines->file) ? PB_FAIL_LINE(lines, error, "%s", strerror(errno)) : true;
}

pb_read_result pb_lines_next(pb_lines *lines, pb_error *error) {
  int byte = getc_unlocked(lines->file);
  if (byte == EOF && !ferror(lines->file))
    return PB_READ_END;
  lines->number++;
  return read_rest(lines, byte, error) ? PB_READ_SAMPLE : PB_READ_ERROR;
}
