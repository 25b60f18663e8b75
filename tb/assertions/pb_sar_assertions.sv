module pb_sar_assertions #(
    parameter int Width = 8
) (
    input logic             clk_i,
    input logic             rst_ni,
    input logic             start_i,
    input logic             decided_i,
    input logic [Width-1:0] trial_q,
    input logic [Width-1:0] code_o,
    input logic             busy_o,
    input logic             done_o
);
  one_bit_on_trial :
  assert property (@(posedge clk_i) disable iff (!rst_ni) $onehot0(trial_q));
  trial_bit_is_the_lowest :
  assert property (@(posedge clk_i) disable iff (!rst_ni)
      busy_o |-> (code_o & (trial_q | trial_q - 1'b1)) == trial_q);
  never_busy_and_done :
  assert property (@(posedge clk_i) disable iff (!rst_ni) !(busy_o && done_o));

  restart :
  cover property (@(posedge clk_i) rst_ni && busy_o && start_i);
  last_bit_undecided :
  cover property (@(posedge clk_i) rst_ni && trial_q[0] && !decided_i);
  lowest_code :
  cover property (@(posedge clk_i) rst_ni && done_o && code_o == '0);
  highest_code :
  cover property (@(posedge clk_i) rst_ni && done_o && code_o == '1);
endmodule

bind pb_sar pb_sar_assertions #(.Width(Width)) u_assertions (.*);
