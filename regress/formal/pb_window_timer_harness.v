// The activity timer with any enable and any resets, from any state. While it stays enabled, the
// 300th clock of each window holds, the next one clears, and no other does either. Disabled or in
// reset, it clears and does not hold.
module pb_window_timer_harness #(
    parameter integer Starts = 0  // 1: no reset but the first
) (
    input  wire       step_clk_i,
    input  wire       any_reset_i,
    input  wire       any_enable_i,
    output wire       broken_o,
    output wire [1:0] reached_o     // a window that ends in a clear; one that is cut short
);
  wire clk, rst_n, enable, hold, clear;

  /* verilator lint_off PINCONNECTEMPTY */
  pb_free_pins #(
      .Starts(Starts)
  ) u_pins (
      .step_clk_i  (step_clk_i),
      .any_reset_i (any_reset_i),
      .any_start_i (1'b0),
      .any_others_i(any_enable_i),
      .clk_o       (clk),
      .rst_no      (rst_n),
      .start_o     (),
      .others_o    (enable)
  );
  /* verilator lint_on PINCONNECTEMPTY */

  pb_window_timer u_timer (
      .clk_i   (clk),
      .rst_ni  (rst_n),
      .enable_i(enable),
      .hold_o  (hold),
      .clear_o (clear)
  );

  // Which clock of its window this is, from 1; or 0 while disabled.
  reg [8:0] place_q;
  reg follows_q;  // a whole window came before this one
  wire [8:0] place = rst_n ? place_q : 9'd0;

  always @(posedge step_clk_i) begin
    if (!clk) begin
      place_q   <= !rst_n || !enable ? 9'd0 : place_q == 9'd300 ? 9'd1 : place_q + 9'd1;
      follows_q <= place == 9'd300;
    end
  end

  wire clears = place == 9'd0 || (place == 9'd1 && follows_q);
  assign broken_o  = !clk && (hold != (place == 9'd300) || clear != clears);
  assign reached_o = {2{!clk}} & {place == 9'd7 && !enable, place == 9'd1 && clear};
endmodule
