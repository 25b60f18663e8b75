#include "pacebench/version.h"

#define QUOTED(number) #number
#define DOTTED(major, minor, patch) QUOTED(major) "." QUOTED(minor) "." QUOTED(patch)

const char *pb_library_version(void) {
  return DOTTED(PB_VERSION_MAJOR, PB_VERSION_MINOR, PB_VERSION_PATCH);
}
