// The ECG low-pass filter: the numbers of its nodes. See docs/lowpass.md.
#ifndef PACEBENCH_LOWPASS_H
#define PACEBENCH_LOWPASS_H

#include "pacebench/model.h"

// Node n is the output of stage n + 1.
enum { PB_LOWPASS_STAGES = 6, PB_LOWPASS_OUT = PB_LOWPASS_STAGES - 1 };

#endif
