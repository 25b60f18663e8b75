// Keeps users' text as text, wherever it is written.
#ifndef PB_IO_ESCAPE_H
#define PB_IO_ESCAPE_H

#include <stdio.h>

#include "core/text.h"

// For HTML and XML, in content or in a quoted attribute.
void pb_write_markup(FILE *file, const char *text);
// As one word for a POSIX shell.
void pb_write_shell_word(FILE *file, const char *text);

#endif
