#include "tools/design.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/text.h"
#include "io/output.h"
#include "tools/tool.h"

// The copy of a user's file is in a folder of its own. There `beside` links to the folder of the
// original, for what it includes or instantiates.
#define SEARCH_PATH "+1364-2005ext+v2005 -y yours/%s/beside -y rtl"

void pb_design_init(pb_design *design) {
  *design = (pb_design){0};
  pb_benches_init(&design->benches, &design->workshop, "benches");
  for (pb_module_id id = 0; id < PB_MODULES; id++)
    snprintf(design->modules[id].source, sizeof design->modules[id].source, "rtl/%s.v",
             pb_modules[id].name);
}

void pb_design_close(pb_design *design) {
  pb_workshop_close(&design->workshop);
}

const char *pb_design_user_path(const pb_design *design, pb_module_id module) {
  return design ? design->modules[module].user_path : NULL;
}

pb_script pb_yosys_read(const char *source, const char *top) {
  int folder = (int)(strrchr(source, '/') - source);
  pb_script script;
  snprintf(script.text, sizeof script.text,
           "verilog_defaults -add -I%.*s/beside\n"
           "read_verilog %s %s\n"
           "hierarchy -check -libdir %.*s/beside -libdir rtl -top %s\n"
           "setattr -mod -unset keep_hierarchy\n"
           "setattr -unset keep_hierarchy\n"
           "proc; flatten; hierarchy -top %s; chformal -remove; memory; opt_clean\n",
           folder, source, pb_ends_with(source, ".sv") ? "-sv" : "", source, folder, source, top,
           top);
  return script;
}

pb_script pb_design_read(const pb_design *design, pb_module_id module) {
  return pb_yosys_read(design->modules[module].source, pb_modules[module].name);
}

void pb_design_rename(const pb_design *design, pb_error *error) {
  for (pb_module_id id = 0; id < PB_MODULES; id++) {
    const char *path = pb_design_user_path(design, id);
    char *renamed = path ? pb_replace_all(error->message, design->modules[id].source, path) : NULL;
    if (renamed)
      pb_error_set(error, error->status, "%s", renamed);
    free(renamed);
  }
}

static bool link_folder(const pb_design *design, pb_module_id id, pb_error *error) {
  const char *path = design->modules[id].user_path, *key = pb_modules[id].key;
  char folder[PB_LONGEST_PATH];
  if (!pb_make_folder(pb_workshop_path(&design->workshop, "yours/%s", key).text, error))
    return false;
  if (realpath(path, folder)) {
    strrchr(folder, '/')[1] = '\0';
    if (symlink(folder, pb_workshop_path(&design->workshop, "yours/%s/beside", key).text) == 0)
      return true;
  }
  return PB_FAIL_SYSTEM(error, "%s: %s", path, strerror(errno));
}

// Verilator takes the language from the copy's ending.
static bool lint_as(pb_design *design, pb_module_id id, const char *text, const char *ending,
                    pb_tool_result *lint, pb_error *error) {
  const pb_module *module = &pb_modules[id];
  char command[512], *source = design->modules[id].source;
  snprintf(source, sizeof design->modules[id].source, "yours/%s/%s.%s", module->key, module->name,
           ending);
  snprintf(command, sizeof command,
           "verilator --cc --no-timing --Mdir yours --prefix Vports --timescale-override 1ns/1ns "
           "-Wall -Wno-fatal -Wno-DECLFILENAME " SEARCH_PATH " --top %s %s",
           module->key, module->name, source);
  return pb_workshop_write(&design->workshop, source, text, error) &&
         pb_tool_try(&design->workshop, command, lint, error);
}

// A .v file may hold SystemVerilog, or Verilog with a signal named `bit`.
static bool compile(pb_design *design, pb_module_id id, const char *text, FILE *messages,
                    pb_error *error) {
  const char *source = design->modules[id].source, *path = design->modules[id].user_path;
  pb_tool_result lint = {0}, retry = {0};
  if (!lint_as(design, id, text, "sv", &lint, error))
    return false;
  char *shown = pb_replace_all(lint.output, source, path);
  if (lint.status != 0 && lint_as(design, id, text, "v2005", &retry, error) && retry.status == 0) {
    lint.status = 0;
    free(shown);
    shown = pb_replace_all(retry.output, source, path);
  }
  fputs(shown ? shown : lint.output, messages);
  free(shown);
  free(lint.output);
  free(retry.output);
  return lint.status == 0 ||
         PB_FAIL(error, "%s: it does not compile as the module %s", path, pb_modules[id].name);
}

// Verilator's header declares each port as, say, VL_OUT8(&code_o,4,0).
static bool check_ports(const pb_module *module, const char *header, pb_error *error) {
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
static bool check_loops(const pb_design *design, pb_module_id id, pb_error *error) {
  pb_error refusal = {0};
  if (pb_succeeded(
          pb_yosys(&design->workshop, "yours", &refusal, "%s", pb_design_read(design, id).text)) ||
      !(strstr(refusal.message, "While loops") || strstr(refusal.message, "for-loop")))
    return true;
  pb_design_rename(design, &refusal);
  return PB_FAIL(error, "%s", refusal.message);
}

bool pb_design_load(pb_design *design, pb_module_id module, const char *path, FILE *messages,
                    pb_error *error) {
  design->modules[module].user_path = path;
  char *text = pb_read_whole_file(path, error), *header = NULL;
  size_t mark = text && !strncmp(text, PB_UTF8_MARK, 3) ? 3 : 0;
  if (text && pb_workshop_open(&design->workshop, error) && link_folder(design, module, error) &&
      compile(design, module, text + mark, messages, error))
    header = pb_read_whole_file(pb_workshop_path(&design->workshop, "yours/Vports.h").text, error);
  bool ok = header &&
            (check_ports(&pb_modules[module], header, error) || PB_FAIL_AT(error, "%s", path)) &&
            check_loops(design, module, error);
  free(text);
  free(header);
  char source[sizeof design->modules[module].source];
  pb_copy_text(source, sizeof source, design->modules[module].source);
  snprintf(design->benches.sources[module], sizeof design->benches.sources[module],
           SEARCH_PATH " %s", pb_modules[module].key, source);
  return ok;
}
