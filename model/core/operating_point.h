// Where a Gm-C network comes to rest. Time constants of minutes make that too slow to simulate.
#ifndef PB_CORE_OPERATING_POINT_H
#define PB_CORE_OPERATING_POINT_H

#include "core/network.h"

// A node that nothing balances ends at its rail.
void pb_find_operating_point(const pb_circuit *circuit, const pb_network *network, double input,
                             double *nodes);

#endif
