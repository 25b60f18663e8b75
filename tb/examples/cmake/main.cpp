// Drives the clock from C++, without --timing: trims the channel, then counts a second of beats.
#include <cstdio>

#include "Vtop.h"

int main(int argc, char **argv) {
  VerilatedContext context;
  context.commandArgs(argc, argv); // for plusargs such as +pb_die=7
  Vtop top{&context};

  int beats = 0;
  auto run = [&](int clocks) {
    for (int edge = 0; edge < 2 * clocks; edge++) {
      top.clk_i = edge % 2;
      top.eval();
      beats += top.clk_i && top.beat_o;
      context.timeInc(5000000); // ns: half a period of 100 Hz
    }
  };

  run(1);
  top.rst_ni = top.start_i = 1;
  run(1);
  top.start_i = 0;
  run(500); // the longest search, and time to settle
  bool trimmed = top.done_o && !top.fail_o;
  std::printf("trim code %d%s\n", top.code_o, trimmed ? "" : ", failed");

  top.play_i = 1;
  run(100);
  std::printf("%d beats\n", beats);
  top.final();
  return trimmed ? 0 : 1;
}
