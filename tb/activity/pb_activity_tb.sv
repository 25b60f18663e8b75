// The activity channel's bench: resets the timer, and starts the stimulus with its first window.
module pb_activity_tb (
    input  longint model_i,
    input  logic   trace_i,
    output logic   playing_o,
    output longint windows_o
);
  timeunit 1ns; timeprecision 1ns;

  localparam longint HalfPeriod = 5_000_000;

  logic clk, rst_n, hold, clear;
  // These are here to be looked at in the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  real in_g, nodes[8], stage1_v, out_v, y_v, held_v;
  /* verilator lint_on UNUSEDSIGNAL */

  pb_gmc_core u_analog (
      .model_i,
      .switches_i({7'd0, clear}),
      .hold_i    (hold),
      .play_i    (playing_o),
      .in_i      (0.0),
      .trace_i,
      .in_o      (in_g),
      .nodes_o   (nodes),
      .held_o    (held_v)
  );

  pb_window_timer u_timer (
      .clk_i   (clk),
      .rst_ni  (rst_n),
      .enable_i(1'b1),
      .hold_o  (hold),
      .clear_o (clear)
  );

  assign stage1_v = nodes[1];
  assign out_v = nodes[3];
  assign y_v = nodes[4];

  // Nothing happens on the clock's fall. So without waves it falls at once, which saves the
  // simulator half its visits.
  logic rise, fall, prompt_fall;
  assign clk = rise != (trace_i ? fall : prompt_fall);

  initial begin
    {rise, fall} = '0;
    // A flip-flop whose clock stands still needs to see the reset's edge.
    rst_n = 1;
    #1 rst_n = 0;
    #(HalfPeriod - 1) rst_n = 1;
    #(HalfPeriod) rise = 1;
    forever begin
      if (trace_i) #(HalfPeriod) fall = rise;
      #(trace_i ? HalfPeriod : 2 * HalfPeriod) rise = !rise;
    end
  end

  always @(posedge clk or negedge rst_n) begin
    prompt_fall <= rise;
    playing_o <= rst_n;
    windows_o <= rst_n ? windows_o + longint'(hold) : 0;
  end

  // Names for the waves.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [87:0] window_state = !rst_n ? "reset" : hold ? "hold" : clear ? "clear" : "integrating";
  /* verilator lint_on UNUSEDSIGNAL */
endmodule
