// What a SAR is for, with no word of how it searches: behind any monotonic comparator it finds the
// right code, in a fixed number of clocks.
//
// The comparator says "above" for every code up to `low`, and "below" for every code over `high`.
// Between the two it may say anything, or nothing. The result must be from `low` to `high`; so
// where they are equal, it is exactly the highest code that the input is above.
module pb_sar_purpose #(
    parameter integer Width  = 8,
    parameter integer Clocks = 8
) (
    input  wire             clk_i,
    input  wire             step_i,
    input  wire             rst_ni,
    input  wire             start_i,
    input  wire             cmp_i,
    input  wire             decided_i,
    input  wire [Width-1:0] any_low_i,
    input  wire [Width-1:0] any_high_i,
    input  wire [Width-1:0] code_i,
    input  wire             busy_i,
    input  wire             done_i,
    output wire             wrong_o,
    output wire             judged_o    // an exact result that is no end code
);
  reg [Width-1:0] low_q, high_q;
  reg [4:0] clocks_q;
  reg monotonic_q;  // so far in this conversion

  wire fits = code_i <= low_q ? decided_i && cmp_i : code_i > high_q ? decided_i && !cmp_i : 1'b1;
  wire due = step_i && rst_ni && monotonic_q && clocks_q == Clocks[4:0];

  assign wrong_o  = due && !(done_i && code_i >= low_q && code_i <= high_q);
  assign judged_o = due && low_q == high_q && |low_q && !(&low_q);

  always @(posedge clk_i) begin
    if (step_i) begin
      if (!rst_ni) begin
        monotonic_q <= 1'b0;
      end else if (start_i) begin
        {low_q, high_q} <= {any_low_i, any_high_i};
        monotonic_q <= any_low_i <= any_high_i;
        clocks_q <= 5'd0;
      end else begin
        if ((busy_i && !fits) || clocks_q >= Clocks[4:0]) monotonic_q <= 1'b0;
        clocks_q <= clocks_q + 5'd1;
      end
    end
  end
endmodule
