// Why a check did not pass, in words that the checks with one cause share.
#ifndef PB_SIGNOFF_CAUSES_H
#define PB_SIGNOFF_CAUSES_H

#include "signoff/campaign.h"

pb_description pb_describe_cause(const pb_result *result);

#endif
