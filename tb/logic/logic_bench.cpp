#include "logic/logic_bench.h"

#include "Vlogic.h"
#include "common/simulator.hpp"

struct pb_logic_bench {
  pb::Context context;
  Vlogic top{&context};
};

pb_logic_bench *pb_logic_bench_create(pb_error *error) {
  pb_logic_bench *bench = nullptr;
  pb::guarded(error, [&] { return (bench = new pb_logic_bench) != nullptr; });
  return bench;
}

bool pb_logic_bench_apply(pb_logic_bench *bench, const pb_logic_inputs *inputs,
                          pb_logic_outputs *outputs, pb_error *error) {
  return pb::guarded(error, [&] {
    Vlogic &top = bench->top;
    top.clk_i = inputs->clk;
    top.rst_ni = inputs->rst_n;
    top.gain_write_i = inputs->gain_write;
    top.gain_i = inputs->gain;
    top.refractory_write_i = inputs->refractory_write;
    top.refractory_clocks_i = inputs->refractory_clocks;
    top.trim_start_i = inputs->trim_start;
    top.enable_i = inputs->enable;
    top.cmp_set_i = inputs->cmp_set;
    top.cmp_reset_i = inputs->cmp_reset;
    bench->context.enter();
    bench->context.timeInc(1);
    top.eval();
    *outputs = {top.gain_o,       top.trim_code_o,       top.cmp_state_o != 0,
                top.short_o != 0, top.trim_done_o != 0,  top.trim_fail_o != 0,
                top.sense_o != 0, top.refractory_o != 0, top.beat_o != 0};
    return bench->context.healthy(error);
  });
}

bool pb_logic_bench_write_coverage(pb_logic_bench *bench, const char *path, pb_error *error) {
  return pb::guarded(error, [&] {
    bench->context.write_coverage(path);
    return true;
  });
}

void pb_logic_bench_free(pb_logic_bench *bench) {
  if (bench)
    bench->context.enter();
  delete bench;
}
