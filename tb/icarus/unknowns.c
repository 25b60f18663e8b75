#include "unknowns.h"

#include <string.h>

#include "core/error.h"

static bool report_if_unknown(vpiHandle signal) {
  s_vpi_value value = {.format = vpiBinStrVal};
  vpi_get_value(signal, &value);
  if (!strpbrk(value.value.str, "xXzZ"))
    return false;
  s_vpi_time now = {.type = vpiSimTime};
  vpi_get_time(NULL, &now);
  vpi_printf("unknown: %s at time %llu\n", vpi_get_str(vpiFullName, signal),
             (unsigned long long)now.high << 32 | now.low);
  return true;
}

static PLI_INT32 on_change(p_cb_data change) {
  report_if_unknown(change->obj);
  return 0;
}

// Returns the number of signals.
static int watch(vpiHandle scope) { // NOLINT(misc-no-recursion): as deep as the design
  static const PLI_INT32 kinds[] = {vpiNet, vpiReg, vpiInternalScope};
  int count = 0;
  for (size_t i = 0; i < PB_COUNT(kinds); i++) {
    vpiHandle list = vpi_iterate(kinds[i], scope);
    for (vpiHandle next; list && (next = vpi_scan(list));) {
      if (kinds[i] == vpiInternalScope) {
        count += watch(next);
        continue;
      }
      count++;
      report_if_unknown(next);
      vpi_register_cb(&(s_cb_data){.reason = cbValueChange,
                                   .cb_rtn = on_change,
                                   .obj = next,
                                   .time = &(s_vpi_time){.type = vpiSuppressTime},
                                   .value = &(s_vpi_value){.format = vpiSuppressVal}});
    }
  }
  return count;
}

void pb_vpi_report_unknowns(vpiHandle *arguments) {
  int count = watch(arguments[0]);
  vpi_printf("watching %d signals of %s\n", count, vpi_get_str(vpiFullName, arguments[0]));
}
