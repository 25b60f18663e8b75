// Keeps users' text as text, wherever it is written.
#ifndef PB_IO_ESCAPE_H
#define PB_IO_ESCAPE_H

#include <stdio.h>

#include "pacebench/base.h"

// The length of the UTF-8 character at `text`, or 0 if the bytes there are not one.
size_t pb_utf8_length(const char *text);
// For HTML and XML, in content or in a quoted attribute.
void pb_write_markup(FILE *file, const char *text);
// As one word for a POSIX shell.
void pb_write_shell_word(FILE *file, const char *text);

#endif
