// Included ahead of Verilator's FST writer. The newer one aborts if it cannot write its header, in
// a check that is meant for debugging. Without it, WaveWriter finds the file cut short, and says
// so.
#ifndef PB_TB_FST_CHECKS_H
#define PB_TB_FST_CHECKS_H

#if __has_include(<fstcpp/fstcpp_assertion.h>)
#include <fstcpp/fstcpp_assertion.h>
#undef FST_DCHECK_EQ
#define FST_DCHECK_EQ(a, b)
#endif

#endif
