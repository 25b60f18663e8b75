#include "sense/sense_bench.h"

#include <memory>

#include "Vsense_fst.h"
#ifndef PB_FST_ONLY
#include "Vsense_vcd.h"
#endif
#include "common/wave_writer.hpp"

// Compiled here so that the shim's prototypes are checked against the SystemVerilog imports.
#include "Vsense_fst__Dpi.h"
#include "pb_sense_dpi.h"

struct pb_sense_bench {
  virtual ~pb_sense_bench() = default;
  virtual bool run(pb_time until, pb_sense_bench_outputs *outputs, pb_error *error) = 0;
  virtual bool finish(pb_error *error) = 0;
};

namespace {

// Verilator builds a model for one wave format, so there is one of these for each.
template <class Top, class Writer> class Bench final : public pb_sense_bench {
public:
  explicit Bench(const pb_sense_bench_setup &setup) {
    top_.model_i = reinterpret_cast<uintptr_t>(setup.analog);
    top_.gain_i = setup.gain;
    top_.controller_i = setup.controller;
    top_.refractory_clocks_i = setup.refractory_clocks;
    top_.settle_i = static_cast<uint64_t>(setup.settle);
    top_.trace_i = setup.waves.format != PB_NO_WAVES;
    if (top_.trace_i) {
      context_.traceEverOn(true);
      writer_ = std::make_unique<Writer>();
      writer_->open(top_, setup.waves.path);
    }
    evaluate(0);
  }

  ~Bench() override { context_.enter(); }

  bool run(pb_time until, pb_sense_bench_outputs *outputs, pb_error *error) override {
    context_.enter();
    const uint64_t before = notable_events();
    reached_ = static_cast<uint64_t>(until);
    while (context_.errorCount() == 0 && top_.nextTimeSlot() <= reached_) {
      evaluate(top_.nextTimeSlot());
      if (notable_events() != before || context_.errorCount() != 0)
        reached_ = context_.time();
    }
    *outputs = {static_cast<pb_time>(reached_),
                top_.trim_code_o,
                top_.trim_timed_out_o != 0,
                top_.trim_fail_o != 0,
                top_.trim_clocks_o,
                top_.playing_o != 0,
                top_.sense_o != 0,
                top_.detections_o,
                top_.beats_o};
    return context_.healthy(error);
  }

  bool finish(pb_error *error) override {
    context_.enter();
    if (writer_ && reached_ > context_.time())
      writer_->dump(reached_);
    return !writer_ || writer_->close(error);
  }

private:
  uint64_t notable_events() const { return top_.detections_o + top_.playing_o; }

  void evaluate(uint64_t time) {
    context_.time(time);
    top_.eval();
    if (writer_)
      writer_->dump(time);
  }

  pb::Context context_;
  Top top_{&context_};
  std::unique_ptr<Writer> writer_;
  uint64_t reached_ = 0;
};

} // namespace

pb_sense_bench *pb_sense_bench_create(const pb_sense_bench_setup *setup, pb_error *error) {
  pb_sense_bench *bench = nullptr;
  pb::guarded(error, [&] {
    if (setup->waves.format != PB_VCD) {
      bench = new Bench<Vsense_fst, pb::FstWriter>(*setup);
      return true;
    }
#ifdef PB_FST_ONLY
    return PB_FAIL(error, "with your own RTL, waves can only be FST");
#else
    bench = new Bench<Vsense_vcd, pb::VcdWriter>(*setup);
    return true;
#endif
  });
  return bench;
}

bool pb_sense_bench_run(pb_sense_bench *bench, pb_time until, pb_sense_bench_outputs *outputs,
                        pb_error *error) {
  return pb::guarded(error, [&] { return bench->run(until, outputs, error); });
}

bool pb_sense_bench_finish(pb_sense_bench *bench, pb_error *error) {
  return pb::guarded(error, [&] { return bench->finish(error); });
}

void pb_sense_bench_free(pb_sense_bench *bench) {
  delete bench;
}
