// Tells how text is encoded, and turns it into UTF-8.
#ifndef PB_FORMATS_ENCODING_H
#define PB_FORMATS_ENCODING_H

#include "pacebench/base.h"

typedef struct {
  const char *wide; // iconv's name for UTF-16 or UTF-32, or NULL where ASCII is itself
  size_t mark;      // bytes before the text
} pb_encoding;

// From a file's first bytes. Refuses what is not text, saying what it seems to be.
bool pb_find_encoding(const uint8_t *start, size_t count, pb_encoding *encoding, pb_error *error);

bool pb_is_utf8(const char *text);
// Takes text that is not UTF-8 as Windows-1252. It is cut to fit; three bytes for each always do.
void pb_copy_as_utf8(char *target, size_t size, const char *text);

#endif
