// Paces conversions, one every Clocks clocks. The sample-and-hold tracks for the first clock of
// each. A conversion that has begun is finished, whatever enable_i does.
module pb_sar_sampler #(
    parameter integer Clocks = 10  // 2 or more
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire enable_i,
    output reg  sample_o,  // tracks while high; the edge that ends it starts the SAR
    output reg  collect_o  // Clocks clocks later: the result is there
);
  localparam integer Bits = $clog2(Clocks);
  localparam integer Last = Clocks - 1;

  reg [Bits-1:0] left_q;
  reg running_q;

  wire due = left_q == {Bits{1'b0}};

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      left_q    <= {Bits{1'b0}};
      running_q <= 1'b0;
      sample_o  <= 1'b0;
      collect_o <= 1'b0;
    end else begin
      sample_o  <= due && enable_i;
      collect_o <= due && running_q;
      if (due) running_q <= enable_i;
      if (!due) left_q <= left_q - 1'b1;
      else if (enable_i) left_q <= Last[Bits-1:0];
    end
  end
endmodule
