// What every Verilated bench needs: a context of its own, and failures as a pb_error.
#ifndef PB_TB_SIMULATOR_HPP
#define PB_TB_SIMULATOR_HPP

#include <exception>
#include <string>

#include <verilated.h>

extern "C" {
#include "core/error.h"
}

namespace pb {

class Context : public VerilatedContext {
public:
  Context();
  // Call before each use: Verilator finds its context through the thread.
  void enter() { Verilated::threadContextp(this); }
  // False, with the first message, once an assertion or $fatal has failed.
  bool healthy(pb_error *error) const;
  void log(const char *text);

private:
  std::string messages_;
};

// No exception may cross into C.
template <class Work> bool guarded(pb_error *error, Work work) {
  try {
    return work();
  } catch (const std::exception &failure) {
    return PB_FAIL_SYSTEM(error, "%s", failure.what());
  }
}

} // namespace pb

#endif
