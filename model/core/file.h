// Input files.
#ifndef PB_CORE_FILE_H
#define PB_CORE_FILE_H

#include <stdio.h>

#include "pacebench/base.h"

enum { PB_LONGEST_PATH = 4096 };
#define PB_UTF8_MARK "\xef\xbb\xbf"

// Opens a regular file, and gives its size if `size` is not NULL.
FILE *pb_open_input(const char *path, int64_t *size, pb_error *error);
// True if both exist and are one file, under whatever names.
bool pb_same_file(const char *a, const char *b);

#endif
