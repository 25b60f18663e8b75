// What the papers claim: the findings in plain words, and each circuit's section.
#include <ctype.h>
#include <string.h>

#include "core/quantity.h"
#include "signoff/html/page.h"

// A difference is a finding only while the check that pins it passes.
static bool differs(const pb_result *result, const char *subject) {
  return result->check->claim.status == PB_DIFFERS && result->verdict == PB_PASSED &&
         (!subject || pb_is_about(result, subject));
}

static size_t count_differences(const pb_campaign *campaign, const char *subject) {
  size_t count = 0;
  for (size_t i = 0; i < campaign->count; i++)
    count += differs(&campaign->results[i], subject);
  return count;
}

static pb_description capitalised(const char *text) {
  pb_description sentence;
  snprintf(sentence.text, sizeof sentence.text, "%s", text ? text : "");
  // v is a node's name.
  if (strncmp(sentence.text, "v ", 2) != 0)
    sentence.text[0] = (char)toupper((unsigned char)sentence.text[0]);
  return sentence;
}

static void write_wrap(pb_page *page) {
  const pb_campaign *campaign = page->campaign;
  pb_html(
      page,
      "<h3>The published trim counter wraps</h3>\n<p>The thesis's 5-bit trim counter has no end "
      "stop. A die that trips at code 30 or 31 stores 0 or 1, and its channel then signals a "
      "beat for ever, with nothing to say so. <b>A pacemaker that always senses never "
      "paces.</b> A die that never trips searches for ever. How many dies do so rests on an "
      "assumed spread of the filter's offset.</p>\n<div class=\"facts\">");
  for (const pb_result *at = campaign->results; at < campaign->results + campaign->count; at++) {
    if (!at->check->finding)
      continue;
    if (at->verdict == PB_PASSED)
      pb_html(page, "<div><b>%q</b> %q",
              pb_format_quantity(at->value, at->check->measurement->unit).text, at->check->finding);
    else
      pb_html(page, "<div><b>Not shown</b> This check %s.",
              at->verdict == PB_FAILED ? "failed" : "did not run");
    pb_html(page, "<small><a href=\"#%s\">%n</a></small></div>", at->check->name, at->check->name);
  }
  pb_html(page, "</div>\n");
}

static void write_topic(pb_page *page, const pb_check *check) {
  pb_html_cell(
      page, "%q <small><a href=\"#%s\">%n</a></small>",
      capitalised(check->claim.topic ? check->claim.topic : pb_describe_measurement(check).text)
          .text,
      check->name, check->name);
}

static void write_differences(pb_page *page, const pb_subject_heading *circuit) {
  const char *const headings[] = {pb_subject_title(circuit), "Published", "Measured",
                                  "Likely reason", NULL};
  const pb_campaign *campaign = page->campaign;
  if (count_differences(campaign, circuit->name) == 0)
    return;
  pb_html_table(page, "differences", headings);
  for (const pb_result *at = campaign->results; at < campaign->results + campaign->count; at++) {
    if (!differs(at, circuit->name))
      continue;
    pb_html_row(page);
    write_topic(page, at->check);
    pb_html_cell(page, "%q", at->check->claim.published);
    pb_html_cell(page, "<b>%q</b>", pb_describe_value(at).text);
    pb_html_cell(page, "%q.", capitalised(at->check->claim.reason).text);
  }
  pb_html_table_end(page);
}

void pb_html_findings(pb_page *page) {
  const pb_campaign *campaign = page->campaign;
  const size_t differences = count_differences(campaign, NULL);
  bool has_wrap = false;
  for (size_t i = 0; i < campaign->count; i++)
    has_wrap |= campaign->results[i].check->finding != NULL;
  if (!has_wrap && differences == 0 && !pb_has_plots(campaign, "finding"))
    return;
  pb_html(page, "<section id=\"findings\"><h2>Findings in the published designs</h2>\n");
  if (has_wrap)
    write_wrap(page);
  pb_html_plots(page, "finding");
  if (differences > 0)
    pb_html(page,
            "<h3>%z %s from what is measured here</h3>\n<p>Each has its likely reason, which is "
            "often something that a behavioural model leaves out. None is a failure: its check "
            "pins our own value, so that a drift fails.</p>\n",
            differences, differences == 1 ? "claim differs" : "claims differ");
  pb_subject_heading subject;
  for (size_t i = 0; pb_subject_at(campaign, i, &subject); i++)
    write_differences(page, &subject);
  pb_html(page, "</section>\n");
}

// A claim names its place in brackets. One pair at the end is moved to the source's column; others
// are copied there.
static void split_claim(const char *published, pb_description *figure, pb_description *source) {
  snprintf(figure->text, sizeof figure->text, "%s", published);
  *source = (pb_description){""};
  for (const char *open = published; (open = strchr(open, '(')); open++) {
    size_t used = strlen(source->text), length = strcspn(open + 1, ")");
    snprintf(source->text + used, sizeof source->text - used, "%s%.*s", used ? "; " : "",
             (int)length, open + 1);
    if (used == 0 && strlen(open + 1) == length + 1)
      snprintf(figure->text, sizeof figure->text, "%.*s", (int)(open - published), published);
  }
}

static void write_claim(pb_page *page, const pb_result *result) {
  const pb_check *check = result->check;
  pb_description figure, source;
  split_claim(check->claim.published, &figure, &source);
  pb_html_row(page);
  write_topic(page, check);
  pb_html_cell(page, "%q", figure.text);
  pb_html_value_and_limit(page, result);
  pb_html_cell(page, "");
  if (result->verdict == PB_PASSED)
    pb_html(page, "<span class=\"tag %s\">%s</span>", pb_claim_status_name(check->claim.status),
            pb_claim_status_name(check->claim.status));
  else
    pb_html_verdict(page, result->verdict);
  pb_html_cell(page, "%q", *source.text ? source.text : "the paper's text");
}

void pb_html_circuit(pb_page *page, const pb_subject_heading *circuit) {
  static const char *const headings[] = {"Claim",  "Published", "Measured", "Limit",
                                         "Status", "Source",    NULL};
  const pb_result *results = page->campaign->results, *end = results + page->campaign->count;
  size_t claims = 0;
  for (const pb_result *at = results; at < end; at++)
    claims += pb_is_about(at, circuit->name) && at->check->claim.status != PB_NO_CLAIM;
  if (claims == 0 && !pb_has_plots(page->campaign, circuit->name))
    return;
  pb_html(page,
          "<section id=\"%s\" class=\"sheet\"><h2>%s <code>%s</code></h2>\n<p>%s "
          "<small>%s</small></p>\n",
          circuit->name, circuit->title, circuit->name, circuit->summary, circuit->paper);
  pb_html_plots(page, circuit->name);
  if (claims > 0) {
    pb_html(page, "<h3>Claims</h3>\n");
    pb_html_table(page, "claims", headings);
    for (const pb_result *at = results; at < end; at++)
      if (pb_is_about(at, circuit->name) && at->check->claim.status != PB_NO_CLAIM)
        write_claim(page, at);
    pb_html_table_end(page);
  }
  pb_html(page, "</section>\n");
}
