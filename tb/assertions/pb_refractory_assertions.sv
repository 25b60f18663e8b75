// The timer reports each accepted beat once, and no other.
module pb_refractory_assertions (
    input logic clk_i,
    input logic rst_ni,
    input logic refractory_o,
    input logic beat_o
);
  beat_was_accepted :
  assert property (@(posedge clk_i) disable iff (!rst_ni) beat_o |-> $past(refractory_o));
  beat_lasts_one_clock :
  assert property (@(posedge clk_i) disable iff (!rst_ni) beat_o |-> !$past(beat_o));

  a_beat :
  cover property (@(posedge clk_i) beat_o);
endmodule

bind pb_refractory pb_refractory_assertions u_assertions (.*);
