// Verilator's FST writer, made to report a full disk instead of keeping quiet. Verilator builds a
// model for one wave format, so a VCD file is converted from FST at the end.
#ifndef PB_TB_WAVE_WRITER_HPP
#define PB_TB_WAVE_WRITER_HPP

#include <verilated_fst_c.h>

#include "common/bench.h"
#include "common/simulator.hpp"

namespace pb {

class WaveWriter {
public:
  explicit WaveWriter(const pb_waves &waves);
  ~WaveWriter();
  template <class Top> void open(Top &top) {
    top.trace(&trace_, 99);
    trace_.open(fst_path_.c_str());
  }
  void dump(uint64_t time);
  bool close(pb_error *error);

private:
  VerilatedFstC trace_;
  std::string fst_path_, vcd_path_;
  uint64_t dumps_ = 0;
};

} // namespace pb

#endif
