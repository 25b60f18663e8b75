#include "core/isa.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"

static const char *const names[PB_ISAS] = {"portable", "avx2", "avx512"};

const char *pb_isa_name(pb_isa isa) {
  return names[isa];
}

static pb_isa best_of_processor(void) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw"))
    return PB_AVX512;
  if (__builtin_cpu_supports("avx2"))
    return PB_AVX2;
#endif
  return PB_PORTABLE;
}

bool pb_choose_isa(pb_isa *isa, pb_error *error) {
  const char *most = getenv("PACEBENCH_ISA");
  *isa = best_of_processor();
  if (!most || !*most)
    return true;
  for (pb_isa allowed = 0; allowed < PB_ISAS; allowed++)
    if (strcmp(most, names[allowed]) == 0) {
      *isa = allowed < *isa ? allowed : *isa;
      return true;
    }
  return PB_FAIL_UNKNOWN(error, "PACEBENCH_ISA", most, names, PB_ISAS);
}
