// Makes 10 kHz and 100 Hz from the 32.768 kHz crystal. Neither divides it, so a phase accumulator
// picks 625 of every 1,024 crystal edges: the rates are exact, and each edge is less than one
// crystal period late. Both clocks come from flip-flops, so they have no glitches.
module pb_chip_clocks (
    input  wire clk_i,
    input  wire rst_ni,
    output reg  adc_clk_o,
    output reg  slow_clk_o,
    output reg  launch_o     // one crystal clock after each fall of slow_clk_o
);
  localparam [10:0] Step = 11'd625;
  localparam [6:0] LastTick = 7'd99;

  reg [9:0] phase_q;
  reg [6:0] ticks_q;

  wire [10:0] advanced = {1'b0, phase_q} + Step;
  wire tick = advanced[10];
  wire slow_tick = tick && ticks_q == LastTick;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      phase_q    <= 10'd0;
      // So the slow clock rises at the ADC clock's second rise, which takes a sample.
      ticks_q    <= LastTick - 7'd2;
      adc_clk_o  <= 1'b0;
      slow_clk_o <= 1'b0;
      launch_o   <= 1'b0;
    end else begin
      phase_q  <= advanced[9:0];
      launch_o <= slow_tick && slow_clk_o;
      if (tick) begin
        adc_clk_o <= !adc_clk_o;
        ticks_q   <= slow_tick ? 7'd0 : ticks_q + 7'd1;
      end
      if (slow_tick) slow_clk_o <= !slow_clk_o;
    end
  end
endmodule
