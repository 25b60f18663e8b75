# Test plans, their running, and their reports.
target_sources(pb_regress PRIVATE
  baseline.c
  campaign.c
  causes.c
  failure_waves.c
  figures/activity.c
  figures/figures.c
  figures/iecg.c
  figures/lowpass.c
  figures/sense.c
  figures/small_signal.c
  figures/trim.c
  html/appendix.c
  html/changes.c
  html/claims.c
  html/page.c
  html/parts.c
  html/plots.c
  html/problems.c
  html/rtl.c
  html/style.c
  html/subjects.c
  plan.c
  plans.c
  report_files.c
  report_json.c
  report_junit.c
  report_text.c
  tool_versions.c)
set_source_files_properties(tool_versions.c TARGET_DIRECTORY pb_regress PROPERTIES COMPILE_DEFINITIONS
  "PB_VERILATOR_VERSION=\"${verilator_VERSION}\";PB_COMPILER=\"${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}\"")
