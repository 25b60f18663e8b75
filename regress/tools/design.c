#include "tools/design.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/text.h"
#include "tools/tool.h"

// `beside` links to the folder of the user's file, for what it includes or instantiates.
#define SEARCH_PATH "+1364-2005ext+v2005 -y beside -y rtl"

static const pb_port trim_ports[] = {
    {"clk_i", true, 1},   {"rst_ni", true, 1},   {"start_i", true, 1}, {"cmp_i", true, 1},
    {"code_o", false, 5}, {"short_o", false, 1}, {"done_o", false, 1}, {"fail_o", false, 1}};

const pb_module pb_trim_module = {"pb_trim", trim_ports, PB_COUNT(trim_ports)};

void pb_design_init(pb_design *design, const pb_module *module) {
  *design = (pb_design){.module = module, .benches = pb_built_in_benches};
  snprintf(design->source, sizeof design->source, "rtl/%s.v", module->name);
}

void pb_design_close(pb_design *design) {
  pb_workshop_close(&design->workshop);
}

pb_script pb_yosys_read(const char *source, const char *top) {
  pb_script script;
  snprintf(script.text, sizeof script.text,
           "verilog_defaults -add -Ibeside\n"
           "read_verilog %s %s\n"
           "hierarchy -check -libdir beside -libdir rtl -top %s\n"
           "setattr -mod -unset keep_hierarchy\n"
           "setattr -unset keep_hierarchy\n"
           "proc; flatten; hierarchy -top %s; chformal -remove; memory; opt_clean\n",
           pb_ends_with(source, ".sv") ? "-sv" : "", source, top, top);
  return script;
}

void pb_design_rename(const pb_design *design, pb_error *error) {
  char *renamed =
      design->user_path ? pb_replace_all(error->message, design->source, design->user_path) : NULL;
  if (renamed)
    pb_error_set(error, error->status, "%s", renamed);
  free(renamed);
}

static bool link_folder(const pb_design *design, pb_error *error) {
  char folder[PB_LONGEST_PATH];
  if (realpath(design->user_path, folder)) {
    strrchr(folder, '/')[1] = '\0';
    if (symlink(folder, pb_workshop_path(&design->workshop, "beside").text) == 0)
      return true;
  }
  return PB_FAIL_SYSTEM(error, "%s: %s", design->user_path, strerror(errno));
}

// Verilator takes the language from the copy's ending.
static bool lint_as(pb_design *design, const char *text, const char *ending, pb_tool_result *lint,
                    pb_error *error) {
  const char *name = design->module->name;
  char command[512];
  snprintf(design->source, sizeof design->source, "yours/%s.%s", name, ending);
  snprintf(command, sizeof command,
           "verilator --cc --no-timing --Mdir yours --prefix Vports --timescale-override 1ns/1ns "
           "-Wall -Wno-fatal -Wno-DECLFILENAME " SEARCH_PATH " --top %s %s",
           name, design->source);
  return pb_workshop_write(&design->workshop, design->source, text, error) &&
         pb_tool_try(&design->workshop, command, lint, error);
}

// A .v file may hold SystemVerilog, or Verilog with a signal named `bit`.
static bool compile(pb_design *design, const char *text, FILE *messages, pb_error *error) {
  pb_tool_result lint = {0}, retry = {0};
  if (!lint_as(design, text, "sv", &lint, error))
    return false;
  char *shown = pb_replace_all(lint.output, design->source, design->user_path);
  if (lint.status != 0 && lint_as(design, text, "v2005", &retry, error) && retry.status == 0) {
    lint.status = 0;
    free(shown);
    shown = pb_replace_all(retry.output, design->source, design->user_path);
  }
  fputs(shown ? shown : lint.output, messages);
  free(shown);
  free(lint.output);
  free(retry.output);
  return lint.status == 0 || PB_FAIL(error, "%s: it does not compile as the module %s",
                                     design->user_path, design->module->name);
}

// Verilator's header declares each port as, say, VL_OUT8(&code_o,4,0).
static bool check_ports(const pb_design *design, const char *header, pb_error *error) {
  const pb_module *module = design->module;
  for (size_t i = 0; i < module->port_count; i++) {
    const pb_port *port = &module->ports[i];
    char declared[128];
    snprintf(declared, sizeof declared, "VL_%s8(&%s,%d,0)", port->is_input ? "IN" : "OUT",
             port->name, port->width - 1);
    if (!strstr(header, declared))
      return PB_FAIL(error, "%s has no %s port %s of %d bit%s", module->name,
                     port->is_input ? "input" : "output", port->name, port->width,
                     port->width > 1 ? "s, ending at bit 0" : "");
  }
  for (const char *at = header; (at = strstr(at, "    VL_")); at++) {
    const char *name = at + strcspn(at, "&\n") + 1;
    size_t length = strcspn(name, ",)"), i = 0;
    while (i < module->port_count && (strlen(module->ports[i].name) != length ||
                                      strncmp(module->ports[i].name, name, length) != 0))
      i++;
    if (name[-1] == '&' && i == module->port_count)
      return PB_FAIL(error, "%s has a port %.*s, which the contract does not", module->name,
                     (int)length, name);
  }
  return true;
}

// A loop with no constant bound could hang the simulator within one clock. Whatever else Yosys
// dislikes is left to the checks that need it.
static bool check_loops(const pb_design *design, pb_error *error) {
  pb_error refusal = {0};
  if (pb_succeeded(pb_yosys(&design->workshop, "yours", &refusal, "%s",
                            pb_yosys_read(design->source, design->module->name).text)) ||
      !(strstr(refusal.message, "While loops") || strstr(refusal.message, "for-loop")))
    return true;
  pb_design_rename(design, &refusal);
  return PB_FAIL(error, "%s", refusal.message);
}

bool pb_design_load(pb_design *design, const char *path, FILE *messages, pb_error *error) {
  design->user_path = path;
  char *text = pb_read_whole_file(path, error), *header = NULL;
  size_t mark = text && !strncmp(text, PB_UTF8_MARK, 3) ? 3 : 0;
  if (text && pb_workshop_open(&design->workshop, error) && link_folder(design, error) &&
      compile(design, text + mark, messages, error))
    header = pb_read_whole_file(pb_workshop_path(&design->workshop, "yours/Vports.h").text, error);
  bool ok = header && (check_ports(design, header, error) || PB_FAIL_AT(error, "%s", path)) &&
            check_loops(design, error);
  free(text);
  free(header);
  char sources[256];
  snprintf(sources, sizeof sources, SEARCH_PATH " %s", design->source);
  return ok &&
         pb_benches_build(&design->workshop, "benches", sources, false, &design->benches, error);
}
