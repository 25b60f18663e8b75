// A sensing channel whose filter has an offset. main.cpp drives its clock.
module top (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       start_i,
    input  logic       play_i,
    output logic [4:0] code_o,
    output logic       done_o,
    output logic       fail_o,
    output logic       beat_o
);
  logic [4:0] gain;
  logic shorted, state, set_pulse, reset_pulse;

  /* verilator lint_off PINCONNECTEMPTY */
  pb_sense #(
      .Set  ("gm3.offset=3m"),
      .Input("tokyo:amplitude=200u,period=300m")
  ) u_analog (
      .gain_i(gain), .trim_i(code_o), .short_i(shorted), .state_i(state),
      .play_i, .in_i(0.0), .trace_i(1'b0),
      .set_o(set_pulse), .reset_o(reset_pulse), .in_o(), .v_o(), .x_o()
  );

  pb_sense_logic u_logic (
      .clk_i, .rst_ni,
      .gain_write_i(start_i), .gain_i(5'd31), .refractory_write_i(1'b0), .refractory_clocks_i(10'd0),
      .trim_start_i(start_i), .enable_i(play_i),
      .cmp_set_i(set_pulse), .cmp_reset_i(reset_pulse), .cmp_state_o(state),
      .gain_o(gain), .trim_code_o(code_o), .short_o(shorted),
      .trim_done_o(done_o), .trim_fail_o(fail_o), .sense_o(), .refractory_o(), .beat_o
  );
  /* verilator lint_on PINCONNECTEMPTY */
endmodule
