// The whole C interface. Start reading at model.h.
#ifndef PACEBENCH_PACEBENCH_H
#define PACEBENCH_PACEBENCH_H

#include "pacebench/activity.h"
#include "pacebench/annotations.h"
#include "pacebench/base.h"
#include "pacebench/chip_registers.h"
#include "pacebench/iecg.h"
#include "pacebench/lowpass.h"
#include "pacebench/model.h"
#include "pacebench/params.h"
#include "pacebench/recording.h"
#include "pacebench/sense.h"
#include "pacebench/stimulus.h"
#include "pacebench/version.h"

#endif
