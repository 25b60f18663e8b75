// Drives user_bench.sv without --timing, and calls eval() only at the edges of its clocks.
// +frozen forgets to advance time, and +sparse skips a second of the tone.
#include <cmath>

#include "Vuser_bench.h"

int main(int argc, char **argv) {
  VerilatedContext context;
  context.commandArgs(argc, argv);
  Vuser_bench top(&context);
  const bool frozen = *context.commandArgsPlusMatch("frozen");
  const bool sparse = *context.commandArgsPlusMatch("sparse");
  const auto tick =
      static_cast<uint64_t>(std::llround(50e-6 * std::pow(10, -context.timeprecision())));
  printf("precision %d\n", context.timeprecision());

  for (uint64_t n = 0; !context.gotFinish(); n++) {
    const bool converts = n > 200 && n <= 606;
    if ((n > 1 && n % 100 != 0 && !converts) || (sparse && n > 100500 && n < 120500))
      continue;
    context.time(frozen ? 0 : n * tick);
    top.rst_n = n == 0 || n >= 200;
    top.clk = n / 100 % 2;
    top.adc_clk = converts && n % 2;
    top.eval();
  }
  top.final();
}
