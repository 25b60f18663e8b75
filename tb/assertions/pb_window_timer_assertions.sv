module pb_window_timer_assertions (
    input logic clk_i,
    input logic rst_ni,
    input logic enable_i,
    input logic hold_o,
    input logic clear_o
);
  never_holds_an_empty_integrator :
  assert property (@(posedge clk_i) disable iff (!rst_ni) !(hold_o && clear_o));

  window_ends :
  cover property (@(posedge clk_i) rst_ni && enable_i && hold_o);
  disabled_within_a_window :
  cover property (@(posedge clk_i) rst_ni && !enable_i && !clear_o);
endmodule

bind pb_window_timer pb_window_timer_assertions u_assertions (.*);
