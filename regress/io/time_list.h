// A list of times of any length, in constant memory: what does not fit goes to a scratch file.
#ifndef PB_IO_TIME_LIST_H
#define PB_IO_TIME_LIST_H

#include <stdio.h>

#include "pacebench/base.h"

enum { PB_TIMES_IN_MEMORY = 8192 };

// All zero is empty.
typedef struct {
  pb_time recent[PB_TIMES_IN_MEMORY];
  size_t count;
  FILE *older;
} pb_time_list;

bool pb_time_list_add(pb_time_list *list, pb_time time, pb_error *error);
// As a member of a JSON object, in seconds, with a comma after it.
bool pb_time_list_write(pb_time_list *list, const char *key, FILE *file, pb_error *error);
void pb_time_list_free(pb_time_list *list);

#endif
