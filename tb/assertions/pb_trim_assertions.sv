// What must hold at the ports of pb_trim, at every clock.
module pb_trim_assertions (
    input logic       clk_i,
    input logic       rst_ni,
    input logic       start_i,
    input logic [4:0] code_o,
    input logic       short_o,
    input logic       done_o,
    input logic       fail_o
);
  localparam int MostClocks = 260;

  int clocks;  // since the last start, while no result has come
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) clocks <= 0;
    else if (start_i) clocks <= 1;
    else if (clocks > 0) clocks <= done_o ? 0 : clocks + 1;
  end

  searching_is_not_done :
  assert property (@(posedge clk_i) disable iff (!rst_ni) !(short_o && done_o));
  fail_comes_with_done :
  assert property (@(posedge clk_i) disable iff (!rst_ni) fail_o |-> done_o);
  start_begins_at_zero :
  assert property (@(posedge clk_i) disable iff (!rst_ni) clocks == 1 |-> short_o && code_o == 0);
  code_never_falls :
  assert property (@(posedge clk_i) disable iff (!rst_ni) clocks > 1 |-> code_o >= $past(code_o));
  result_holds :
  assert property (@(posedge clk_i) disable iff (!rst_ni)
                   done_o && $past(done_o) |-> $stable(code_o) && $stable(fail_o));
  search_ends :
  assert property (@(posedge clk_i) disable iff (!rst_ni) clocks > MostClocks |-> done_o);

  good_trim :
  cover property (@(posedge clk_i) done_o && !fail_o);
  trip_at_first_code :
  cover property (@(posedge clk_i) fail_o && code_o == 2);
  end_stop :
  cover property (@(posedge clk_i) fail_o && code_o == 31);
  restart_in_a_search :
  cover property (@(posedge clk_i) start_i && short_o && code_o > 0);
endmodule

bind pb_trim pb_trim_assertions u_assertions (.*);
