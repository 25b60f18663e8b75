// Kernels are compiled once for each instruction set, and one is chosen at run time. All do the
// same operations in the same order, without fused multiply-add, so they give the same bits.
#ifndef PB_CORE_ISA_H
#define PB_CORE_ISA_H

#include "pacebench/base.h"

typedef enum { PB_PORTABLE, PB_AVX2, PB_AVX512, PB_ISAS } pb_isa;

// The best that the processor has, but no more than the environment variable PACEBENCH_ISA allows.
bool pb_choose_isa(pb_isa *isa, pb_error *error);
const char *pb_isa_name(pb_isa isa);

#define PB_INLINE static inline __attribute__((always_inline))
#ifdef __SANITIZE_ADDRESS__
#define PB_UNROLL // instrumented and unrolled, a circuit takes half a minute to compile
#else
#define PB_UNROLL _Pragma("GCC unroll 8")
#endif

// Defines `name`, an array of functions by pb_isa. `call` is to a PB_INLINE function.
// clang-format off
#ifdef __x86_64__
#define PB_KERNEL(name, parameters, call) \
  static void name##_portable parameters { call; } \
  __attribute__((target("avx2"))) static void name##_avx2 parameters { call; } \
  __attribute__((target("avx512f,avx512vl,avx512dq,avx512bw"))) \
  static void name##_avx512 parameters { call; } \
  static __typeof__(name##_portable) *const name[PB_ISAS] = \
    {name##_portable, name##_avx2, name##_avx512}
#else
#define PB_KERNEL(name, parameters, call) \
  static void name##_portable parameters { call; } \
  static __typeof__(name##_portable) *const name[PB_ISAS] = {name##_portable}
#endif
// clang-format on

#endif
