// A ripple counter: each bit is clocked by the fall of the one before, and the first by that of
// count_ni. It wraps.
module pb_ripple_counter #(
    parameter integer Width = 3
) (
    input  wire             count_ni,
    input  wire             clear_i,   // asynchronous
    input  wire             enable_i,
    output wire [Width-1:0] count_o
);
  wire [Width:0] carries = {count_o, count_ni};
  wire unused_carry = carries[Width];

  genvar i;
  generate
    for (i = 0; i < Width; i = i + 1) begin : g_bit
      reg bit_q;
      always @(negedge carries[i] or posedge clear_i) begin
        if (clear_i) bit_q <= 1'b0;
        else if (i > 0 || enable_i) bit_q <= !bit_q;
      end
      assign count_o[i] = bit_q;
    end
  endgenerate
endmodule
