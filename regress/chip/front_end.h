// The whole chip, as `sim` sees it.
#ifndef PB_CHIP_FRONT_END_H
#define PB_CHIP_FRONT_END_H

#include "cli/front_end.h"

extern const pb_front_end pb_chip_front_end;

#endif
