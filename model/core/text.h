// Small string helpers.
#ifndef PB_CORE_TEXT_H
#define PB_CORE_TEXT_H

#include "pacebench/base.h"

// Cuts blanks off both ends, in place.
char *pb_trim_text(char *text);
// False if `text` had to be cut to fit.
bool pb_copy_text(char *target, size_t size, const char *text);
// These three ignore case.
bool pb_ends_with(const char *text, const char *ending);
// What follows `start` in `text`, or NULL if it does not start so.
const char *pb_after(const char *text, const char *start);
// `words` are separated by '|'.
bool pb_is_one_of(const char *text, const char *words);
// The length of the UTF-8 character at `text`, or 0 if the bytes there are not one.
size_t pb_utf8_length(const char *text);

typedef bool pb_assignment_handler(void *context, const char *name, const char *value,
                                   pb_error *error);
// Calls `handle` for each item of "a=1,b=2", until one fails.
bool pb_each_assignment(const char *list, pb_assignment_handler *handle, void *context,
                        pb_error *error);

#endif
