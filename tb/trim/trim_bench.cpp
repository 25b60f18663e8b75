#include "trim/trim_bench.h"

#include <memory>

#include "Vtrim.h"
#include "common/wave_writer.hpp"

// Virtual, so that the program can drive a bench that a shared library made.
struct pb_trim_bench {
  virtual ~pb_trim_bench() = default;
  virtual bool apply(pb_time time, const pb_trim_inputs &inputs, pb_trim_outputs *outputs,
                     pb_error *error) = 0;
  virtual bool finish(const char *coverage_path, pb_error *error) = 0;
};

namespace {

class Bench final : public pb_trim_bench {
public:
  explicit Bench(const pb_trim_bench_setup &setup) {
    std::unique_lock<std::mutex> seed_lock(pb::Context::random_start_lock(), std::defer_lock);
    if (setup.power_up_seed > 0) {
      seed_lock.lock();
      context_.randReset(2);
      context_.randSeed(setup.power_up_seed);
    }
    top_ = std::make_unique<Vtrim>(&context_);
    top_->controller_i = setup.controller;
    top_->mutant_i = setup.mutant;
    if (setup.waves.format == PB_FST) {
      context_.traceEverOn(true);
      writer_ = std::make_unique<pb::FstWriter>();
      writer_->open(*top_, setup.waves.path);
    }
  }

  ~Bench() override { context_.enter(); }

  bool apply(pb_time time, const pb_trim_inputs &inputs, pb_trim_outputs *outputs,
             pb_error *error) override {
    Vtrim &top = *top_;
    top.clk_i = inputs.clk;
    top.rst_ni = inputs.rst_n;
    top.start_i = inputs.start;
    top.cmp_i = inputs.cmp;
    top.gain_i = inputs.gain;
    context_.enter();
    context_.time(static_cast<uint64_t>(time));
    top.eval();
    if (writer_)
      writer_->dump(context_.time());
    *outputs = {top.code_o, top.short_o != 0, top.done_o != 0, top.fail_o != 0, top.gain_o};
    return context_.healthy(error);
  }

  bool finish(const char *coverage_path, pb_error *error) override {
    context_.enter();
    if (coverage_path)
      context_.write_coverage(coverage_path);
    return !writer_ || writer_->close(error);
  }

private:
  pb::Context context_;
  std::unique_ptr<Vtrim> top_;
  std::unique_ptr<pb::FstWriter> writer_;
};

} // namespace

pb_trim_bench *pb_trim_bench_create(const pb_trim_bench_setup *setup, pb_error *error) {
  pb_trim_bench *bench = nullptr;
  pb::guarded(error, [&] { return (bench = new Bench(*setup)) != nullptr; });
  return bench;
}

bool pb_trim_bench_apply(pb_trim_bench *bench, pb_time time, const pb_trim_inputs *inputs,
                         pb_trim_outputs *outputs, pb_error *error) {
  return pb::guarded(error, [&] { return bench->apply(time, *inputs, outputs, error); });
}

bool pb_trim_bench_finish(pb_trim_bench *bench, const char *coverage_path, pb_error *error) {
  return pb::guarded(error, [&] { return bench->finish(coverage_path, error); });
}

void pb_trim_bench_free(pb_trim_bench *bench) {
  delete bench;
}
