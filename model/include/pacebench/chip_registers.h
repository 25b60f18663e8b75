// The registers of pb_chip_logic, for firmware. Each is 16 bits wide; bits that are not named read
// as 0. Settings take effect within two periods of the 100 Hz clock. See docs/chip.md.
#ifndef PACEBENCH_CHIP_REGISTERS_H
#define PACEBENCH_CHIP_REGISTERS_H

// Byte addresses.
#define PB_REG_GAIN 0x0U       // read and write; 0, which is off, after reset
#define PB_REG_REFRACTORY 0x2U // read and write, in 10 ms; 20 after reset
#define PB_REG_CONTROL 0x4U    // read and write; 0 after reset
#define PB_REG_BEATS 0x6U      // read and write; counts within 45 ms of a beat, and wraps
#define PB_REG_STATUS 0x8U     // read only
#define PB_REG_ADC 0xaU        // read only

#define PB_GAIN_MASK 0x001fU
#define PB_REFRACTORY_MASK 0x03ffU

#define PB_CONTROL_RUN 0x0001U        // beats are accepted, and activity windows run
#define PB_CONTROL_START_TRIM 0x0002U // write 1 to start a trim; reset starts one too. Reads 0.

#define PB_STATUS_TRIM_CODE 0x001fU
#define PB_STATUS_TRIM_DONE 0x0100U // low from the write that starts a trim
#define PB_STATUS_TRIM_FAILED 0x0200U
#define PB_STATUS_SENSE 0x0400U

#define PB_ADC_CODE 0x00ffU // the latest
#define PB_ADC_LATE 0x0100U // its comparator left a bit undecided

#endif
