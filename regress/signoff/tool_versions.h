// Which tools a campaign's checks use, and their versions.
#ifndef PB_SIGNOFF_TOOL_VERSIONS_H
#define PB_SIGNOFF_TOOL_VERSIONS_H

#include "signoff/campaign.h"

// An object of names and versions, with null for a tool that does not run. The design's workshop
// must be open.
json_t *pb_find_tool_versions(const pb_campaign *campaign);

#endif
