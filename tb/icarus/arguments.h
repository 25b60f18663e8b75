// The arguments of the system task that is being called, read and written in their order.
#ifndef PB_ICARUS_ARGUMENTS_H
#define PB_ICARUS_ARGUMENTS_H

#include <vpi_user.h>

#include "pacebench/base.h"

typedef struct {
  const char *name;
  int count; // of arguments; a call with another number stops the simulation before it starts
  void (*run)(vpiHandle *arguments);
} pb_vpi_task;

void pb_vpi_register(const pb_vpi_task *task);

// X and Z bits count as 0, as they do on their way into a DPI `bit`.
void pb_vpi_get_words(vpiHandle argument, uint32_t *words, size_t count);
long long pb_vpi_get_long(vpiHandle argument);
double pb_vpi_get_real(vpiHandle argument);
// The caller frees it. NULL without memory.
char *pb_vpi_get_text(vpiHandle argument);

void pb_vpi_put_long(vpiHandle argument, long long number);
void pb_vpi_put_real(vpiHandle argument, double number);
void pb_vpi_put_text(vpiHandle argument, const char *text);

#endif
