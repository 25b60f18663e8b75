// The ways in which a campaign is written out.
#ifndef PB_SIGNOFF_REPORTS_H
#define PB_SIGNOFF_REPORTS_H

#include "signoff/campaign.h"

void pb_write_plan(const pb_campaign *campaign, FILE *file);
void pb_write_summary(const pb_campaign *campaign, FILE *file);
void pb_write_results_json(const pb_campaign *campaign, FILE *file);
void pb_write_junit(const pb_campaign *campaign, FILE *file);
void pb_write_html(const pb_campaign *campaign, FILE *file);

#endif
