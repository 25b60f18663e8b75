#include "common/simulator.hpp"

#include <cstdarg>
#include <cstdio>
#include <stdexcept>

namespace pb {

Context::Context() {
  threads(1);
  fatalOnError(false);
}

bool Context::healthy(pb_error *error) const {
  if (errorCount() == 0)
    return true;
  pb_error_set(error, PB_CHECK_FAILED, "%s", messages_.substr(0, messages_.find('\n')).c_str());
  return false;
}

void Context::log(const char *text) {
  if (messages_.size() < sizeof(pb_error))
    messages_ += text;
}

} // namespace pb

int pb_simulator_printf(const char *format, ...) { // NOLINT(cert-dcl50-cpp): stands in for printf
  char text[sizeof(pb_error)];
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  static_cast<pb::Context *>(Verilated::threadContextp())->log(text);
  return length;
}

// Verilator's own would abort the program.
void vl_fatal(const char * /*filename*/, int /*linenum*/, const char * /*hier*/, const char *msg) {
  throw std::runtime_error(std::string("the simulator stopped: ") + msg);
}
