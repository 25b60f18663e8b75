#!/usr/bin/env bash
# Builds user_bench.sv with the command that docs/own-bench.md gives, and checks that each of its
# channels agrees with the same channel simulated alone. Usage: user_bench.sh BUILD_FOLDER
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
build=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

verilator --binary -Wall --timescale 1ns/1ns -y "$root/rtl" "$root"/dpi/*/*.sv --top user_bench \
  "$root/regress/tests/user_bench.sv" "$build/lib/libpb_dpi.a" "$build/lib/libpb_model.a" \
  -LDFLAGS -lFLAC >build.log

alone() {
  "$build/bin/pacebench" sim sense --set "$3" --input "$4" --duration 1.5 --json |
    grep beats_s | grep -oE '[0-9.]+' | LC_ALL=C xargs printf "channel $1 code $2 beat %.5f\n"
}
{
  alone 0 12 gm3.offset=-5m tokyo:period=400m
  alone 1 25 gm3.offset=3m tokyo:amplitude=1m,period=700m
} >expected
[ "$(wc -l <expected)" = 7 ]
obj_dir/Vuser_bench | grep ^channel | sort | diff expected -
"$build/bin/pacebench" sim iecg --set dac=tanh --input sine:amplitude=2m,frequency=40 --die 3 \
  --noise off --duration 20m --csv - 2>/dev/null | sed -n '2,$s/.*,/sample /p' >expected
obj_dir/Vuser_bench | grep ^sample | diff expected -

"$build/bin/pacebench" sim activity --input walk --duration 6 --json | grep windows_v |
  grep -oE '[0-9.]+' | LC_ALL=C xargs printf 'window %.4f\n' |
  paste -d ' ' - <(printf 'filtered %s\n' 0.0100 0.0200) >expected
obj_dir/Vuser_bench | grep ^window | diff expected -

# Verilator ends a $fatal by aborting, after it has printed the message.
ulimit -c 0
expect_fatal() {
  if { stdbuf -oL obj_dir/Vuser_bench "$1" >fatal.log; } 2>/dev/null; then return 1; fi
  grep -F "$2" fatal.log || { cat fatal.log && return 1; }
}
expect_fatal +nan 'g_channel[1].u_analog.u_core: the analog input is NaN'
expect_fatal +null 'g_channel[0].u_analog.u_core: the model handle is null'
