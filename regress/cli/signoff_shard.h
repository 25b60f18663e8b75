// The shards of `pacebench signoff`.
#ifndef PB_CLI_SIGNOFF_SHARD_H
#define PB_CLI_SIGNOFF_SHARD_H

#include "cluster/shard_set.h"
#include "signoff/campaign.h"

// Everything that determines the results of a campaign whose checks are chosen.
json_t *pb_signoff_describe_run(const pb_campaign *campaign, uint32_t shards, pb_error *error);
// Runs this shard's share of the checks into the campaign's folder. Then as pb_campaign_passed.
bool pb_signoff_run_shard(pb_campaign *campaign, json_t *run, pb_shard shard, pb_error *error);
// Reports a whole set as one run of `program` into `folder` does.
bool pb_signoff_merge(const pb_shard_set *set, const char *program, const char *folder,
                      const struct pb_baseline *baseline, pb_error *error);

#endif
