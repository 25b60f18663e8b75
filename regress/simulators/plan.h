#ifndef PB_SIMULATORS_PLAN_H
#define PB_SIMULATORS_PLAN_H

#include "signoff/plan.h"

extern const pb_plan pb_simulators_plan;

#endif
