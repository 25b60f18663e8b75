// The RTL under test: our modules, or the user's files in their place.
#ifndef PB_TOOLS_DESIGN_H
#define PB_TOOLS_DESIGN_H

#include "tools/benches.h"

typedef struct {
  struct {
    const char *user_path; // NULL for our own
    char source[64];       // in the workshop
  } modules[PB_MODULES];
  pb_workshop workshop;
  pb_benches benches;
} pb_design;

// Our own modules in the built-in benches, with the workshop still closed.
void pb_design_init(pb_design *design);
// Puts the user's file in a module's place. Verilator's warnings and errors go to `messages`. A
// file that does not compile, or has other ports, is bad input.
bool pb_design_load(pb_design *design, pb_module_id module, const char *path, FILE *messages,
                    pb_error *error);
void pb_design_close(pb_design *design);

// NULL for our own module, and for a NULL design.
const char *pb_design_user_path(const pb_design *design, pb_module_id module);
// Puts the user's own names for their files into a tool's message.
void pb_design_rename(const pb_design *design, pb_error *error);

typedef struct {
  char text[1024];
} pb_script;

// Yosys commands that leave `top`, from `source`, as one flat module with no assertions in it.
pb_script pb_yosys_read(const char *source, const char *top);
pb_script pb_design_read(const pb_design *design, pb_module_id module);

#endif
