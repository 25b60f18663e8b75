// What the C interfaces of all benches share.
#ifndef PB_TB_BENCH_H
#define PB_TB_BENCH_H

// A bench that is compiled around a user's RTL is a shared library, which shows only this.
#define PB_BENCH_FACTORY __attribute__((visibility("default")))

typedef enum { PB_NO_WAVES, PB_FST, PB_VCD } pb_wave_format;

typedef struct {
  pb_wave_format format;
  const char *path;
} pb_waves;

#endif
