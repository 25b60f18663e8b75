// The latches have no clock, so they are checked as each pulse ends.
module pb_cmp_latch_assertions (
    input logic rst_ni,
    input logic set_i,
    input logic reset_i,
    input logic state_o,
    input logic cmp_o
);
  set_leaves_both_high :
  assert property (@(negedge set_i) disable iff (!rst_ni) !reset_i |-> state_o && cmp_o);
  reset_leaves_both_low :
  assert property (@(negedge reset_i) disable iff (!rst_ni) !set_i |-> !state_o && !cmp_o);

  both_pulses_at_once :
  cover property (@(negedge set_i) reset_i);
endmodule

bind pb_cmp_latch pb_cmp_latch_assertions u_assertions (.*);
