// Short words for the table of a circuit's checks and claims.
#ifndef PB_SIGNOFF_LEDGER_H
#define PB_SIGNOFF_LEDGER_H

#include "signoff/plan.h"

// clang-format off
#define REFERENCE "a separate integration of the equations"
#define ACCURACY "the solver's requirement"
#define OURS "our own measured value"
#define REPRODUCED(published) published, {PB_REPRODUCED, published, NULL, NULL}
#define CALIBRATED(published) published, {PB_CLAIM_CALIBRATED, published, NULL, NULL}
#define DIFFERS(topic, published, reason) OURS, {PB_DIFFERS, published, reason, topic}
// The SAR's contract allows one more than ours makes.
#define COUNTS_COMPARISONS .needs_our[PB_SAR_MODULE] = true
#define MEAN PB_MEAN_OF_DIES
#define SIGMA PB_SIGMA_OF_DIES
// clang-format on

#endif
