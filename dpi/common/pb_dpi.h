// What the DPI shims of all circuits share: the object behind a chandle.
#ifndef PB_DPI_H
#define PB_DPI_H

#include "pacebench/iecg.h"

#ifdef __cplusplus
extern "C" {
#endif

// As in svdpi.h, so that the shims build without a simulator.
typedef uint8_t svBit;
typedef uint32_t svBitVecVal;

// Its times count from `started`, which is PB_NEVER until it plays.
typedef struct {
  pb_stimulus *stimulus;
  pb_time step, started, due;
  double value;
  bool done;
} pb_dpi_player;

// After an error an instance stays failed, and keeps its first message.
typedef struct {
  pb_model *model;
  pb_adc *adc;   // iecg has one
  bool tracking; // pb_gmc_core's sample-and-hold
  double held;
  pb_dpi_player player; // pb_stimulus has this in place of a model
  char *notes;
  pb_error error;
} pb_dpi_instance;

// pb_dpi_make, in pb_settings.h, makes one.
void pb_dpi_free(void *handle);
// SystemVerilog allows no chandle on a port, so modules pass its address.
long long pb_dpi_address(void *handle);
void *pb_dpi_at(long long address);
// "" if all is well.
const char *pb_dpi_message(void *handle);
// The plusargs that it took, what it took from each file, and the warnings about that, in lines.
const char *pb_dpi_notes(void *handle);

// The rest is for C, not for import.
// How every step begins: advances to `now`, and applies the inputs that all circuits have.
bool pb_dpi_arrive(pb_dpi_instance *instance, pb_time now, double external, bool play);
// The model's reading, with the charge of the blocks behind it.
bool pb_dpi_read(pb_dpi_instance *instance, pb_reading *reading, pb_error *error);
// Frees what the instance holds.
void pb_dpi_release(pb_dpi_instance *instance);

#ifdef __cplusplus
}
#endif

#endif
