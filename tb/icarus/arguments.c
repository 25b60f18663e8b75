#include "arguments.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ARGUMENTS = 24 };

static int gather(vpiHandle *arguments) {
  vpiHandle list = vpi_iterate(vpiArgument, vpi_handle(vpiSysTfCall, NULL));
  int count = 0;
  for (vpiHandle next; list && (next = vpi_scan(list)); count++)
    if (count < MOST_ARGUMENTS)
      arguments[count] = next;
  return count;
}

static PLI_INT32 check(PLI_BYTE8 *data) {
  const pb_vpi_task *task = (const void *)data;
  vpiHandle arguments[MOST_ARGUMENTS];
  if (gather(arguments) != task->count) {
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    vpi_printf("ERROR: %s:%d: %s takes %d arguments\n", vpi_get_str(vpiFile, call),
               vpi_get(vpiLineNo, call), task->name, task->count);
    exit(PB_BAD_INPUT); // vpiFinish would end with success
  }
  return 0;
}

static PLI_INT32 run(PLI_BYTE8 *data) {
  const pb_vpi_task *task = (const void *)data;
  vpiHandle arguments[MOST_ARGUMENTS];
  gather(arguments);
  task->run(arguments);
  return 0;
}

void pb_vpi_register(const pb_vpi_task *task) {
  vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask,
                                         .tfname = (PLI_BYTE8 *)task->name,
                                         .calltf = run,
                                         .compiletf = check,
                                         .user_data = (PLI_BYTE8 *)task});
}

void pb_vpi_get_words(vpiHandle argument, uint32_t *words, size_t count) {
  size_t bits = (size_t)vpi_get(vpiSize, argument);
  s_vpi_value value = {.format = vpiVectorVal};
  vpi_get_value(argument, &value);
  for (size_t i = 0; i < count; i++) {
    size_t left = bits > 32 * i ? bits - 32 * i : 0;
    uint32_t mask = left < 32 ? (UINT32_C(1) << left) - 1 : UINT32_MAX;
    words[i] =
        left ? (uint32_t)(value.value.vector[i].aval & ~value.value.vector[i].bval) & mask : 0;
  }
}

long long pb_vpi_get_long(vpiHandle argument) {
  uint32_t words[2];
  pb_vpi_get_words(argument, words, 2);
  return (long long)((uint64_t)words[1] << 32 | words[0]);
}

double pb_vpi_get_real(vpiHandle argument) {
  s_vpi_value value = {.format = vpiRealVal};
  vpi_get_value(argument, &value);
  return value.value.real;
}

char *pb_vpi_get_text(vpiHandle argument) {
  s_vpi_value value = {.format = vpiStringVal};
  vpi_get_value(argument, &value);
  // Strings are padded on the left, and an empty one may come as a blank.
  return strdup(value.value.str + strspn(value.value.str, " "));
}

void pb_vpi_put_long(vpiHandle argument, long long number) {
  s_vpi_vecval words[2] = {{.aval = (uint32_t)number},
                           {.aval = (uint32_t)((uint64_t)number >> 32)}};
  vpi_put_value(argument, &(s_vpi_value){vpiVectorVal, {.vector = words}}, NULL, vpiNoDelay);
}

void pb_vpi_put_real(vpiHandle argument, double number) {
  vpi_put_value(argument, &(s_vpi_value){vpiRealVal, {.real = number}}, NULL, vpiNoDelay);
}

void pb_vpi_put_text(vpiHandle argument, const char *text) {
  vpi_put_value(argument, &(s_vpi_value){vpiStringVal, {.str = (PLI_BYTE8 *)text}}, NULL,
                vpiNoDelay);
}
