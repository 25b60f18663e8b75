# Test plans, their running, and their reports.
target_sources(pb_regress PRIVATE
  campaign.c
  plan.c
  plans.c
  report_files.c
  report_html.c
  report_json.c
  report_junit.c
  report_text.c)
