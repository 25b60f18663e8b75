#include "common/bench.hpp"

bool pb_bench_run(pb_bench *bench, pb_time until, pb_time *reached, pb_error *error) {
  bool ok = pb::guarded(error, [&] { return bench->run(static_cast<uint64_t>(until), error); });
  if (reached)
    *reached = static_cast<pb_time>(bench->reached);
  return ok;
}

bool pb_bench_finish(pb_bench *bench, const char *coverage_path, pb_error *error) {
  return pb::guarded(error, [&] { return bench->finish(coverage_path, error); });
}

void pb_bench_free(pb_bench *bench) {
  delete bench;
}
