// Where a bench writes its waves.
#ifndef PB_TB_WAVES_H
#define PB_TB_WAVES_H

typedef enum { PB_NO_WAVES, PB_FST, PB_VCD } pb_wave_format;

typedef struct {
  pb_wave_format format;
  const char *path;
} pb_waves;

#endif
