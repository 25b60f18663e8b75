// Two channels in one design, as a user would write it. +nan and +null misuse them.
module user_bench;
  timeunit 1ns; timeprecision 1ns;

  localparam string Sets[2] = '{"gm3.offset=-5m", "gm3.offset=3m"};
  localparam string Inputs[2] = '{"tokyo:period=400m", "tokyo:amplitude=1m,period=700m"};

  logic clk, rst_n, start, play;
  real external;

  for (genvar i = 0; i < 2; i++) begin : g_channel
    logic [4:0] gain, code;
    logic shorted, state, set_pulse, reset_pulse, refractory;
    longint played_at;

    /* verilator lint_off PINCONNECTEMPTY */
    pb_sense #(
        .Set  (Sets[i]),
        .Input(Inputs[i])
    ) u_analog (
        .gain_i(gain), .trim_i(code), .short_i(shorted), .state_i(state), .play_i(play),
        .in_i(i == 1 ? external : 0.0), .trace_i(1'b0), .set_o(set_pulse), .reset_o(reset_pulse),
        .in_o(), .v_o(), .x_o()
    );

    pb_sense_logic u_logic (
        .clk_i(clk), .rst_ni(rst_n), .gain_write_i(start), .gain_i(5'd31),
        .refractory_write_i(1'b0), .refractory_clocks_i(10'd0), .trim_start_i(start),
        .enable_i(play), .cmp_set_i(set_pulse), .cmp_reset_i(reset_pulse), .cmp_state_o(state),
        .gain_o(gain), .trim_code_o(code), .short_o(shorted), .trim_done_o(), .trim_fail_o(),
        .sense_o(), .refractory_o(refractory), .beat_o()
    );
    /* verilator lint_on PINCONNECTEMPTY */

    always @(posedge play) played_at <= $time;
    always @(posedge refractory)
      $display("channel %0d code %0d beat %.5f", i, code, real'($time - played_at) / 1e9);
  end

  initial begin
    clk = 0;
    forever #(64'd5_000_000) clk = !clk;
  end

  initial begin
    {rst_n, start, play} = 3'b100;
    #1 rst_n = 0;
    @(negedge clk) {rst_n, start} = 2'b11;
    @(negedge clk) start = 0;
    #(64'd5_000_000_000) play = 1;
    if ($test$plusargs("nan")) external = $sqrt(external - 1.0);
    if ($test$plusargs("null")) g_channel[0].u_analog.model = null;
    #(64'd1_500_000_000) $finish;
  end
endmodule
