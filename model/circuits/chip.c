// The chip has no network of its own: it is the other four circuits, and what its firmware does.
#include "circuits/circuits.h"
#include "core/error.h"

static const char *const scripts[] = {"demo", "steady"};

// clang-format off
static const pb_param params[] = {
  {"firmware", "", 0, 0, 1, PB_ASSUMED, "see docs/chip.md",
   "demo changes the gain and trims again in mid-run; steady does neither",
   .integer = true, .choices = scripts},
  {"firmware.gain_at", "", 0.35, 0, 1, PB_ASSUMED, "see docs/chip.md",
   .meaning = "share of the run after which the demo changes the gain"},
  {"firmware.gain_step", "", -4, -31, 31, PB_ASSUMED, "see docs/chip.md",
   "what it adds to the gain, within 0 to 31", .integer = true},
  {"firmware.trim_at", "", 0.55, 0, 1, PB_ASSUMED, "see docs/chip.md",
   .meaning = "share of the run after which it starts a new trim"},
};
// clang-format on

// Each goes to the part that has it.
static const pb_preset presets[] = {
    {"default", NULL, 0}, {"article", NULL, 0}, {"measured", NULL, 0}};

static const pb_circuit *const parts[] = {&pb_sense_circuit, &pb_iecg_circuit, &pb_lowpass_circuit,
                                          &pb_activity_circuit};

const pb_circuit pb_chip_circuit = {
    .name = "chip",
    .default_input = "heartbeat",
    .input_kind = PB_VOLTAGE,
    .params = params,
    .param_count = PB_COUNT(params),
    .presets = presets,
    .preset_count = PB_COUNT(presets),
    .parts = parts,
    .part_count = PB_COUNT(parts),
};
