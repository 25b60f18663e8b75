// Verilator's wave writers, made to report a full disk instead of aborting or keeping quiet.
#ifndef PB_TB_WAVE_WRITER_HPP
#define PB_TB_WAVE_WRITER_HPP

#include <verilated_fst_c.h>
#include <verilated_vcd_c.h>

#include "common/simulator.hpp"

namespace pb {

class FstWriter {
public:
  template <class Top> void open(Top &top, const char *path) {
    path_ = path;
    top.trace(&trace_, 99);
    trace_.open(path);
  }
  void dump(uint64_t time);
  bool close(pb_error *error);

private:
  VerilatedFstC trace_;
  std::string path_;
  uint64_t dumps_ = 0;
};

class VcdWriter {
public:
  template <class Top> void open(Top &top, const char *path) {
    top.trace(&trace_, 99);
    trace_.open(path);
  }
  void dump(uint64_t time) { trace_.dump(time); }
  bool close(pb_error *error);

private:
  struct File : VerilatedVcdFile {
    ssize_t write(const char *bytes, ssize_t count) override;
    int failure = 0;
  };
  File file_;
  VerilatedVcdC trace_{&file_};
};

} // namespace pb

#endif
