// The RTL under test: our module, or the user's file in its place.
#ifndef PB_TOOLS_DESIGN_H
#define PB_TOOLS_DESIGN_H

#include "tools/benches.h"

typedef struct {
  const char *name;
  bool is_input;
  int width;
} pb_port;

typedef struct {
  const char *name;
  const pb_port *ports;
  size_t port_count;
} pb_module;

extern const pb_module pb_trim_module;

typedef struct {
  const pb_module *module;
  const char *user_path; // NULL for our own
  char source[64];       // in the workshop
  pb_benches benches;
  pb_workshop workshop;
} pb_design;

// Our own module in the built-in benches, with the workshop still closed.
void pb_design_init(pb_design *design, const pb_module *module);
// Compiles the user's file into the benches. Verilator's warnings and errors go to `messages`. A
// file that does not compile, or has other ports, is bad input.
bool pb_design_load(pb_design *design, const char *path, FILE *messages, pb_error *error);
void pb_design_close(pb_design *design);

typedef struct {
  char text[1024];
} pb_script;

// Yosys commands that leave `top`, from `source`, as one flat module with no assertions in it.
pb_script pb_yosys_read(const char *source, const char *top);
// Puts the user's own name for their file into a tool's message.
void pb_design_rename(const pb_design *design, pb_error *error);

#endif
