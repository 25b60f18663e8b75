// Drives a controller with any inputs at all, from any state, beginning with a reset.
//
// One step of the solver is half a clock, so that ripple counters, gated clocks and both edges are
// all modelled. The inputs change while the clock is low.
module pb_trim_harness #(
    parameter integer Latency = 0,
    // 0 leaves reset and start free. 1 or 2 give that many starts and no further reset, which
    // keeps a search for a deep trace quick.
    parameter integer Starts = 0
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
  reg clk_q = 1'b0;
  reg [3:0] age_q = 4'd0;  // in clocks, up to 15
  reg [2:0] held_q = 3'd0;

  wire reset = age_q == 4'd0 || (any_reset_i && Starts == 0);
  wire start = Starts == 0 ? any_start_i : age_q == 4'd1 || (Starts == 2 && age_q == 4'd14);
  wire [2:0] inputs = clk_q ? held_q : {!reset, start, any_cmp_i};

  always @(posedge step_clk_i) begin
    clk_q  <= !clk_q;
    held_q <= inputs;
    if (clk_q && age_q < 4'd15) age_q <= age_q + 4'd1;
  end

  wire [4:0] code;
  wire shorted, done, fail;

  pb_trim u_controller (
      .clk_i  (clk_q),
      .rst_ni (inputs[2]),
      .start_i(inputs[1]),
      .cmp_i  (inputs[0]),
      .code_o (code),
      .short_o(shorted),
      .done_o (done),
      .fail_o (fail)
  );

  pb_trim_contract #(
      .Latency(Latency)
  ) u_contract (
      .clk_i  (step_clk_i),
      .step_i (!clk_q),
      .rst_ni (inputs[2]),
      .start_i(inputs[1]),
      .cmp_i  (inputs[0]),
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
