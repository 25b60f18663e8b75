// Powers the chip's logic up from X, with its analog parts, and runs it through a trim, beats,
// conversions and a window, reading its registers all along. +no_reset leaves the reset out.
module pb_chip_run;
  timeunit 1ns; timeprecision 1ns;

  longint duration;
  int beats, conversions, windows;
  logic clk = 0, power_good = 1, psel = 0, penable = 0, pwrite = 0;
  logic [3:0] paddr = 0;
  logic [15:0] pwdata = 0;
  wire rst_n, cmp_set, cmp_reset, cmp_state, shorted, above, below, sample, compare, hold, clear;
  wire refractory, valid;
  wire [4:0] gain, code;
  wire [7:0] dac;
  wire [254:0] unary;

  pb_sense #(.Input("tokyo")) u_sense (
      .gain_i(gain), .trim_i(code), .short_i(shorted), .state_i(cmp_state), .play_i(rst_n),
      .in_i(0.0), .trace_i(1'b0), .set_o(cmp_set), .reset_o(cmp_reset), .in_o(), .v_o(), .x_o()
  );

  pb_iecg #(.Input("heartbeat")) u_iecg (
      .sample_i(sample), .compare_i(compare), .dac_i(dac), .unary_i(unary), .play_i(rst_n),
      .in_i(0.0), .trace_i(1'b0), .above_o(above), .below_o(below),
      .in_o(), .v_o(), .level_o(), .held_o(), .dac_o()
  );

  pb_chip_logic u_logic (
      .clk_i(clk), .power_good_i(power_good), .psel_i(psel), .penable_i(penable), .pwrite_i(pwrite),
      .paddr_i(paddr), .pwdata_i(pwdata), .prdata_o(), .pslverr_o(), .presetn_o(rst_n),
      .cmp_set_i(cmp_set), .cmp_reset_i(cmp_reset), .cmp_state_o(cmp_state), .gain_o(gain),
      .trim_code_o(code), .short_o(shorted), .above_i(above), .below_i(below), .sample_o(sample),
      .compare_o(compare), .dac_o(dac), .unary_o(unary), .hold_o(hold), .clear_o(clear), .sense_o(),
      .refractory_o(refractory), .adc_code_o(), .adc_late_o(), .adc_valid_o(valid)
  );

  task transfer(input logic write, input logic [3:0] address, input logic [15:0] data);
    @(negedge clk) {psel, pwrite, paddr, pwdata} = {1'b1, write, address, data};
    @(negedge clk) penable = 1;
    @(negedge clk) {psel, penable} = 2'b00;
  endtask

  // The crystal starts only once the supply is good.
  initial begin
    if (!$value$plusargs("duration=%d", duration)) $fatal(1, "expected +duration");
    #1 power_good = $test$plusargs("no_reset");
    #1000 $pb_report_unknowns(u_logic);
    power_good = 1;
    forever #15_259 clk = !clk;
  end

  initial begin
    @(posedge rst_n) transfer(1, 4'h0, 31);
    transfer(1, 4'h4, 1);
    forever #10_000_000 transfer(0, paddr + 4'd1, 0);
  end

  always @(posedge refractory) beats++;
  always @(posedge valid) conversions++;
  always @(posedge hold) windows++;

  initial begin
    #1 #(duration) $display("saw %0d beats, %0d conversions, %0d windows", beats, conversions, windows);
    $finish;
  end
endmodule
