// report.html: one file that needs no network.
#include <inttypes.h>

#include "io/escape.h"
#include "signoff/reports.h"

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>pacebench sign-off</title>\n<link rel=\"icon\" href=\"data:,\">\n<style>\n"
    "body { font: 15px/1.4 system-ui, sans-serif; margin: 2em auto; max-width: 80em; "
    "padding: 0 1em; color: #222 }\n"
    "section { overflow-x: auto }\n"
    "table { border-collapse: collapse; width: 100% }\n"
    "th, td { text-align: left; vertical-align: top; padding: .3em .6em; "
    "border-bottom: 1px solid #ddd }\n"
    "td:nth-child(-n+3) { white-space: nowrap }\n"
    "small { display: block; color: #555; overflow-wrap: anywhere }\n"
    "code { overflow-wrap: anywhere }\n"
    "h1 { padding: .3em .6em; color: #fff; background: #b34700 }\n"
    "h1.PASSED { background: #1a5fa8 }\n"
    "</style>\n";

static void write_element(FILE *file, const char *tag, const char *text) {
  if (!text || !*text)
    return;
  fprintf(file, "<%s>", tag);
  pb_write_markup(file, text);
  fprintf(file, "</%s>", tag);
}

static void begin_row(const pb_result *result, FILE *file) {
  fprintf(file, "<tr><td>%s<td>%s<td>%s<td>", result->check->name, pb_verdict_name(result->verdict),
          pb_describe_value(result).text);
}

static void write_problem(const pb_result *result, FILE *file) {
  if (result->verdict == PB_PASSED)
    return;
  begin_row(result, file);
  fprintf(file, "%s<td>", pb_describe_limit(result->check).text);
  write_element(file, "div", result->detail);
  write_element(file, "code", result->replay);
  fputc('\n', file);
}

static void write_claim(const pb_result *result, FILE *file) {
  const pb_claim *claim = &result->check->claim;
  if (claim->status == PB_NO_CLAIM)
    return;
  begin_row(result, file);
  pb_write_markup(file, claim->published);
  fputs("<td>", file);
  write_element(file, claim->status == PB_DIFFERS ? "b" : "span",
                pb_claim_status_name(claim->status));
  write_element(file, "small", claim->reason);
  fputc('\n', file);
}

static void write_finding(const pb_result *result, FILE *file) {
  if (!result->check->finding)
    return;
  begin_row(result, file);
  pb_write_markup(file, result->check->finding);
  write_element(file, "small", result->detail);
  fputc('\n', file);
}

static void write_check(const pb_result *result, FILE *file) {
  begin_row(result, file);
  fputs(pb_describe_limit(result->check).text, file);
  write_element(file, "small", result->check->source);
  fputs("<td>", file);
  pb_write_markup(file, pb_describe_measurement(result->check).text);
  write_element(file, "small", pb_describe_stimulus(result->check).text);
  write_element(file, "small", result->detail);
  fputc('\n', file);
}

static void write_table(const pb_campaign *campaign, const char *title, const char *last_headings,
                        void (*write_row)(const pb_result *, FILE *), FILE *file) {
  fprintf(file, "<h2>%s</h2>\n<section><table>\n<tr><th>check<th>result<th>measured%s\n", title,
          last_headings);
  for (size_t i = 0; i < campaign->count; i++)
    write_row(&campaign->results[i], file);
  fputs("</table></section>\n", file);
}

void pb_write_html(const pb_campaign *campaign, FILE *file) {
  const char *verdict = pb_campaign_verdict(campaign);
  fprintf(file,
          "%s<h1 class=\"%s\">Sign-off %s</h1>\n<p>%zu passed, %zu failed, %zu not run. pacebench "
          "%s, commit %s, seed %" PRIu64 ", %" PRIu32 " dies in each sample.\n"
          "<p>A design tool, not a medical device. It shows no compliance with any standard.\n",
          head, verdict, verdict, campaign->tally[PB_PASSED], campaign->tally[PB_FAILED],
          campaign->tally[PB_NOT_RUN], pb_campaign_version(campaign), pb_campaign_commit(campaign),
          campaign->seed, campaign->dies);
  for (pb_module_id id = 0; id < PB_MODULES; id++) {
    if (!pb_design_user_path(campaign->design, id))
      continue;
    fprintf(file, "<p>%s: ", pb_modules[id].title);
    write_element(file, "code", pb_design_user_path(campaign->design, id));
  }
  if (campaign->tally[PB_PASSED] < campaign->count)
    write_table(campaign, "Failed or not run", "<th>limit<th>cause and replay", write_problem,
                file);
  bool has_claims = false, has_findings = false;
  for (size_t i = 0; i < campaign->count; i++) {
    has_claims |= campaign->results[i].check->claim.status != PB_NO_CLAIM;
    has_findings |= campaign->results[i].check->finding != NULL;
  }
  if (has_findings)
    write_table(campaign, "Findings in the published trim logic", "<th>finding", write_finding,
                file);
  if (has_claims)
    write_table(campaign, "Published claims", "<th>published<th>status", write_claim, file);
  write_table(campaign, "All checks", "<th>limit<th>measurement and stimulus", write_check, file);
  fputs("</html>\n", file);
}
