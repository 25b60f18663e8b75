// A trim controller of your own. One counter holds both the code and the clocks spent on it.
// Check it against the contract with: pacebench signoff --rtl trim=pb_trim.v --only 'trim*'
module pb_trim (
    input  wire       clk_i,
    input  wire       rst_ni,
    input  wire       start_i,
    input  wire       cmp_i,
    output wire [4:0] code_o,
    output reg        short_o,
    output reg        done_o,
    output reg        fail_o
);
  localparam [5:0] Margin = 6'd2;

  reg [7:0] count_q;
  reg [1:0] cmp_q;  // a synchroniser

  assign code_o = count_q[7:3];
  wire [5:0] trimmed = {1'b0, code_o} + Margin;
  wire ends = &count_q[2:0] && (cmp_q[1] || &code_o);

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {count_q, cmp_q, short_o, done_o, fail_o} <= 13'd0;
    end else begin
      cmp_q <= {cmp_q[0], cmp_i};
      if (start_i) begin
        count_q <= 8'd0;
        {short_o, done_o, fail_o} <= 3'b100;
      end else if (short_o && ends) begin
        count_q[7:3] <= trimmed[5] ? 5'd31 : trimmed[4:0];
        {short_o, done_o, fail_o} <= {2'b01, trimmed[5] || code_o == 5'd0};
      end else if (short_o) begin
        count_q <= count_q + 8'd1;
      end
    end
  end
endmodule
