// The version of these headers, and of the library that is linked. Within one major version,
// functions and constants are only added, and structures keep their layout.
#ifndef PACEBENCH_VERSION_H
#define PACEBENCH_VERSION_H

#ifdef __cplusplus
extern "C" {
#endif

// The build takes the project's version from here.
#define PB_VERSION_MAJOR 0
#define PB_VERSION_MINOR 1
#define PB_VERSION_PATCH 0

// For #if: PB_VERSION >= PB_VERSION_OF(0, 1, 0).
#define PB_VERSION_OF(major, minor, patch) (1000000 * (major) + 1000 * (minor) + (patch))
#define PB_VERSION PB_VERSION_OF(PB_VERSION_MAJOR, PB_VERSION_MINOR, PB_VERSION_PATCH)

// Such as "0.1.0". A shared library may be newer than the headers.
const char *pb_library_version(void);

#ifdef __cplusplus
}
#endif

#endif
