// The one implementation of pb_bench. A bench gives it a Wiring, with the types Top and Ports and
// the functions drive and sample, which copy between the two. A bench with a clock of its own has
// `events` too: a run stops when that number changes. A fast clock is cheaper to drive from here,
// with `next_edge` and `take_edge`.
#ifndef PB_TB_BENCH_HPP
#define PB_TB_BENCH_HPP

#include <memory>

#include "common/bench.h"
#include "common/wave_writer.hpp"

// Virtual, so that the program can drive a bench that a shared library made.
struct pb_bench {
  virtual ~pb_bench() = default;
  virtual bool run(uint64_t until, pb_error *error) = 0;
  virtual bool finish(const char *coverage_path, pb_error *error) = 0;
  uint64_t reached = 0;
};

namespace pb {

// False in a bench that is compiled around a user's module.
#ifdef PB_OUR_RTL
constexpr bool is_our_rtl = true;
#else
constexpr bool is_our_rtl = false;
#endif

template <class Wiring> class Bench final : public pb_bench {
public:
  Bench(typename Wiring::Ports &ports, const pb_bench_options &options) : ports_(ports) {
    std::unique_lock<std::mutex> seed_lock(Context::random_start_lock(), std::defer_lock);
    if (options.power_up_seed > 0) {
      seed_lock.lock();
      context_.randReset(2);
      context_.randSeed(options.power_up_seed);
    }
    top_ = std::make_unique<typename Wiring::Top>(&context_);
    if (options.waves.format != PB_NO_WAVES) {
      context_.traceEverOn(true);
      writer_ = std::make_unique<WaveWriter>(options.waves);
      writer_->open(*top_);
    }
    if constexpr (has_own_clock) {
      top_->trace_i = writer_ != nullptr;
      Wiring::drive(ports_, *top_);
      evaluate(0);
    }
  }

  ~Bench() override { context_.enter(); }

  bool run(uint64_t until, pb_error *error) override {
    context_.enter();
    reached = until;
    Wiring::drive(ports_, *top_);
    if constexpr (has_own_clock) {
      const uint64_t before = Wiring::events(*top_);
      for (uint64_t time; context_.errorCount() == 0 && (time = next_time()) <= reached;) {
        if constexpr (has_driven_clock)
          if (time == Wiring::next_edge(*top_))
            Wiring::take_edge(*top_);
        evaluate(time);
        if (Wiring::events(*top_) != before || context_.errorCount() != 0)
          reached = context_.time();
      }
    } else {
      evaluate(until);
    }
    Wiring::sample(*top_, ports_);
    return context_.healthy(error);
  }

  bool finish(const char *coverage_path, pb_error *error) override {
    context_.enter();
    if (coverage_path)
      context_.write_coverage(coverage_path);
    if (writer_ && reached > context_.time())
      writer_->dump(reached);
    return !writer_ || writer_->close(error);
  }

private:
  static constexpr bool has_own_clock = requires { &Wiring::events; };
  static constexpr bool has_driven_clock = requires { &Wiring::next_edge; };

  uint64_t next_time() {
    uint64_t time = top_->eventsPending() ? top_->nextTimeSlot() : UINT64_MAX;
    if constexpr (has_driven_clock)
      time = std::min(time, Wiring::next_edge(*top_));
    return time;
  }

  void evaluate(uint64_t time) {
    context_.time(time);
    top_->eval();
    if (writer_)
      writer_->dump(time);
  }

  typename Wiring::Ports &ports_;
  Context context_;
  std::unique_ptr<typename Wiring::Top> top_;
  std::unique_ptr<WaveWriter> writer_;
};

template <class Wiring>
pb_bench *make_bench(void *ports, const pb_bench_options &options, pb_error *error) {
  pb_bench *bench = nullptr;
  guarded(error, [&] {
    bench = new Bench<Wiring>(*static_cast<typename Wiring::Ports *>(ports), options);
    return true;
  });
  return bench;
}

} // namespace pb

#endif
