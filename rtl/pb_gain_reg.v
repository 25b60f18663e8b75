// The 5-bit gain code. After reset the channel is off, until a gain is written.
module pb_gain_reg (
    input  wire       clk_i,
    input  wire       rst_ni,
    input  wire       write_i,
    input  wire [4:0] gain_i,
    output reg  [4:0] gain_o
);
  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) gain_o <= 5'd0;
    else if (write_i) gain_o <= gain_i;
  end
endmodule
