#include "simulators/carried.h"

#define CARRY(name, contents)                                                                      \
  __asm__(".pushsection .rodata\n.globl " name ", " name "_end\n" name ":\n" contents "\n" name    \
          "_end:\n.popsection")

#ifdef PB_VPI_IS_BUILT
CARRY("pb_carried_vpi", ".incbin \"pb_vpi.bin\"");
#else
CARRY("pb_carried_vpi", "");
#endif

#ifdef PB_SYSTEMC_RUN_IS_BUILT
CARRY("pb_carried_systemc_run", ".incbin \"pb_systemc_run.bin\"");
#else
CARRY("pb_carried_systemc_run", "");
#endif
