// Successive approximation: tries one bit a clock, from the top, and keeps it if the input is at
// or above the DAC. The contract is in docs/sar.md.
module pb_sar #(
    parameter integer Width = 8
) (
    input  wire             clk_i,
    input  wire             rst_ni,
    input  wire             start_i,
    input  wire             cmp_i,      // the input is above the DAC
    input  wire             decided_i,  // cmp_i is valid
    output reg  [Width-1:0] code_o,     // drives the DAC, and then holds the result
    output wire             busy_o,
    output reg              done_o,
    output reg              late_o      // the comparator left a bit undecided
);
  localparam [Width-1:0] TopBit = 1 << (Width - 1);

  reg [Width-1:0] trial_q;  // the bit on trial

  // A comparator is slow only when the input all but equals the DAC, so this code is the answer.
  wire keep = cmp_i || !decided_i;

  assign busy_o = |trial_q;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      trial_q <= {Width{1'b0}};
      code_o  <= {Width{1'b0}};
      done_o  <= 1'b0;
      late_o  <= 1'b0;
    end else if (start_i) begin
      trial_q <= TopBit;
      code_o  <= TopBit;
      done_o  <= 1'b0;
      late_o  <= 1'b0;
    end else if (busy_o) begin
      trial_q <= trial_q >> 1;
      code_o  <= (keep ? code_o : code_o & ~trial_q) | trial_q >> 1;
      done_o  <= trial_q[0];
      late_o  <= late_o || !decided_i;
    end
  end
endmodule
