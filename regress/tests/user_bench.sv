// All four circuits in one design, with two sensing channels, as a user would write it. +nan and +null misuse them.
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

  logic adc_clk = 0, sample, compare, above, below, valid;
  logic [7:0] dac, adc_code;
  logic [254:0] unary;

  /* verilator lint_off PINCONNECTEMPTY */
  pb_iecg #(
      .Set  ("dac=tanh"),
      .Input("sine:amplitude=2m,frequency=40"),
      .Die  (3),
      .Noise(0)
  ) u_converter (
      .sample_i(sample), .compare_i(compare), .dac_i(dac), .unary_i(unary), .play_i(rst_n && dac != 0),
      .in_i(0.0), .trace_i(1'b0), .above_o(above), .below_o(below),
      .in_o(), .v_o(), .level_o(), .held_o(), .dac_o()
  );

  pb_iecg_logic u_converter_logic (
      .clk_i(adc_clk), .rst_ni(rst_n), .enable_i(1'b1), .above_i(above), .below_i(below),
      .sample_o(sample), .compare_o(compare), .dac_o(dac), .unary_o(unary), .code_o(adc_code),
      .late_o(), .valid_o(valid)
  );
  /* verilator lint_on PINCONNECTEMPTY */

  initial @(posedge rst_n) repeat (2 * 10 * 20 + 6) #(64'd50_000) adc_clk = !adc_clk;
  always @(posedge adc_clk) if (valid) $display("sample %0d", adc_code);

  logic hold, clear, started = 0;
  always @(posedge clk) if (start) started <= 1;
  real filtered, window;

  /* verilator lint_off PINCONNECTEMPTY */
  pb_lowpass #(
      .Set("bias=0.1n")
  ) u_filter (
      .hold_i(hold), .play_i(1'b0), .in_i(play ? 0.02 : 0.01), .trace_i(1'b0),
      .in_o(), .out_o(), .held_o(filtered)
  );

  pb_activity #(
      .Input("walk")
  ) u_activity (
      .hold_i(hold), .clear_i(clear), .play_i(started && !clear), .in_i(0.0), .trace_i(1'b0),
      .in_o(), .out_o(), .y_o(), .held_o(window)
  );
  /* verilator lint_on PINCONNECTEMPTY */

  pb_window_timer u_timer (
      .clk_i(clk), .rst_ni(rst_n), .enable_i(started), .hold_o(hold), .clear_o(clear)
  );

  always @(negedge clear) if (window > 0) $display("window %.4f filtered %.4f", window, filtered);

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
