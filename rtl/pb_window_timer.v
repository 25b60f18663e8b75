// Ends a window of the activity integrator every Clocks clocks. hold_o is high for the last clock
// of a window, and its fall takes the sample. clear_o is high for the first clock of the next, and
// while the timer is disabled. The first window starts at the first edge that finds enable_i high.
module pb_window_timer #(
    parameter integer Clocks = 300  // 3 s at 100 Hz
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire enable_i,
    output reg  hold_o,
    output reg  clear_o
);
  localparam integer Bits = $clog2(Clocks);
  localparam integer Last = Clocks - 1;

  reg [Bits-1:0] count_q;

  wire ending = enable_i && count_q == Last[Bits-1:0];

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      count_q <= {Bits{1'b0}};
      hold_o  <= 1'b0;
      clear_o <= 1'b1;
    end else begin
      count_q <= ending || !enable_i ? {Bits{1'b0}} : count_q + 1'b1;
      hold_o  <= ending;
      clear_o <= hold_o || !enable_i;
    end
  end
endmodule
