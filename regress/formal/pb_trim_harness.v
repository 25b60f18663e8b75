// A trim controller with any inputs, from any state, under its contract.
module pb_trim_harness #(
    parameter integer Latency = 0,
    parameter integer Starts  = 0
) (
    input  wire       step_clk_i,
    input  wire       any_reset_i,
    input  wire       any_start_i,
    input  wire       any_cmp_i,
    output wire       broken_o,
    output wire       wrapped_o,
    output wire       prompt_o,
    output wire [3:0] reached_o
);
  wire clk, rst_n, start, cmp;

  pb_free_pins #(
      .Starts(Starts)
  ) u_pins (
      .step_clk_i  (step_clk_i),
      .any_reset_i (any_reset_i),
      .any_start_i (any_start_i),
      .any_others_i(any_cmp_i),
      .clk_o       (clk),
      .rst_no      (rst_n),
      .start_o     (start),
      .others_o    (cmp)
  );

  wire [4:0] code;
  wire shorted, done, fail;

  pb_trim u_controller (
      .clk_i  (clk),
      .rst_ni (rst_n),
      .start_i(start),
      .cmp_i  (cmp),
      .code_o (code),
      .short_o(shorted),
      .done_o (done),
      .fail_o (fail)
  );

  pb_trim_contract #(
      .Latency(Latency)
  ) u_contract (
      .clk_i  (step_clk_i),
      .step_i (!clk),
      .rst_ni (rst_n),
      .start_i(start),
      .cmp_i  (cmp),
      .code_i (code),
      .short_i(shorted),
      .done_i (done),
      .fail_i (fail),
      .broken_o(broken_o),
      .wrapped_o(wrapped_o),
      .prompt_o(prompt_o),
      .reached_o(reached_o)
  );

`ifdef FORMAL
  always @* begin
    assert (!broken_o);
    // pb_trim finishes at once. Proving that too makes the contract inductive.
    assert (prompt_o);
  end
`endif
endmodule
